from spacy_clinical.pipeline.modality.note_features import Judged, note_features

WARNING = Judged("gout", "PROBLEM", "hypothetical", "plan", 0.9)
BETWEEN = [Judged(name, "TEST", "present", None, 0.5) for name in ("urate", "crp")]


def of_warning(first):
    return list(note_features([first, *BETWEEN, WARNING]))[-1]


def test_a_mention_knows_the_verdict_on_its_name_elsewhere():
    known = Judged("gout", "PROBLEM", "present", "past_medical_history", 0.1)
    assert of_warning(known) != of_warning(known._replace(verdict="absent"))
    assert of_warning(known) != of_warning(known._replace(name="acne"))


def test_other_names_far_away_do_not_count():
    other = Judged("acne", "PROBLEM", "present", None, 0.1)
    assert of_warning(other) == of_warning(other._replace(verdict="absent"))
