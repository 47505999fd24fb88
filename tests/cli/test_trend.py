import datetime
from xml.etree import ElementTree

import pytest

from spacy_clinical.cli import main
from spacy_clinical.temporal.weeks import numbered_week


def test_counts_cases_and_correlates(tmp_path, capsys):
    cases = [1, 3, 5, 4, 0, 2, 1]
    posts, official = ["date,text"], ["week,rate"]
    for week, count in enumerate(cases):
        day = datetime.date(2024, 1, 2) + datetime.timedelta(weeks=week)
        posts += [f"{day},I have the FLU"] * count + [f"{day},Not fluent"] * bool(count)
        posts += [f"{day},No flu here. If I get flu I will rest."] * week * bool(count)
        official.append(f"2024-W{week + 1:02},{count / 2}")
    (tmp_path / "posts.csv").write_text("\n".join(posts))
    (tmp_path / "ili.csv").write_text("\n".join(official))
    arguments = [tmp_path / "posts.csv", "-k", "flu", "--official", tmp_path / "ili.csv"]
    assert main(["trend", *map(str, arguments), "-o", str(tmp_path / "out.csv")]) == 0
    rows = (tmp_path / "out.csv").read_text().splitlines()
    assert rows[:3] == ["week,keyword,cases,official", "2023-12-31,1,1,0.5", "2024-01-07,4,3,1.5"]
    assert rows[5] == "2024-01-28,0,0,0"
    raw, real = capsys.readouterr().out.splitlines()
    assert "all 0.6" in raw
    assert real.endswith("all 1.000 (7 weeks), to peak 1.000 (3 weeks), after peak 1.000 (4 weeks)")
    assert len(ElementTree.parse(tmp_path / "out.svg").findall("{*}polyline")) == 3


def test_dated_notes(tmp_path, capsys):
    (tmp_path / "a.txt").write_text("Date: 3 May 2024\nHas influenza.")
    (tmp_path / "b.txt").write_text("Has influenza.")
    assert main(["trend", str(tmp_path), "-k", "influenza", "--monday"]) == 1
    captured = capsys.readouterr()
    assert captured.out.splitlines()[1] == "2024-04-29,1,1"
    assert "b.txt: has no full date" in captured.err


@pytest.mark.parametrize("week", ["2020-W53", "2021-W01", "2026-W10"])
def test_iso_weeks(week):
    assert numbered_week(week, True) == datetime.date.fromisocalendar(
        int(week[:4]), int(week[-2:]), 1
    )


def test_the_published_flu_series(corpora, capsys):
    folder = corpora.data_path("flu-weekly-us")
    series = [
        "--counts",
        f"{folder}/USA-tweets.csv:USA",
        "--official",
        f"{folder}/USA-flu.csv:USA.%ILI",
    ]
    assert main(["trend", *series]) == 0
    assert "all 0.792 (103 weeks)" in capsys.readouterr().err
