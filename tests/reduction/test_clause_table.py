import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
NOT_THE_TEST_ITSELF = ("analysis.py", "average.py")


def test_the_clause_table_lists_every_finding_and_no_other():
    sources = [*ROOT.glob("reduction/*.py"), *ROOT.glob("reduction/checks/*.py")]
    text = "".join(p.read_text("utf-8") for p in sources if p.name not in NOT_THE_TEST_ITSELF)
    raised = set(re.findall(r'(?:Finding|NoResistanceError)\(\s*"([a-z-]+)"', text))
    table = (ROOT / "docs" / "gost-26254.md").read_text("utf-8")
    assert set(re.findall(r"`([a-z-]+)`", table)) >= raised
    assert set(re.findall(r"`([a-z]+(?:-[a-z]+)+)`", table)) <= raised
