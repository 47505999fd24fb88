import ast

from support import ROOT

PIPELINE = ROOT / "spacy_clinical" / "pipeline"


def test_no_component_imports_a_file_of_another():
    folders = {path.parent.name for path in PIPELINE.glob("*/component.py")} - {"shared"}
    assert "tagger" in folders
    crossing = [
        f"{path.relative_to(PIPELINE)}: {node.module}"
        for path in PIPELINE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom)
        and "." in (node.module or "")
        and node.module.partition(".")[0] in folders
    ]
    assert crossing == []
