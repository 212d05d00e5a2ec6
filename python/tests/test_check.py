import pytest
from conftest import write

import erlrun


def test_findings_are_objects() -> None:
    (finding,) = erlrun.check(write("é.erl", "SET a = 1", "SET y = @Abz a"))
    assert (finding.file, finding.line, finding.column) == ("é.erl", 2, 9)
    assert (finding.severity, finding.code) == ("error", "unknown-function")
    assert finding.edit == erlrun.Edit(line=2, column=9, end_line=2, end_column=13, text="@Abs")
    assert str(finding).startswith("é.erl:2:9: error: ")


def test_findings_can_be_ignored() -> None:
    model = write("m.erl", "SET y = 18 < T < 24")
    assert [finding.code for finding in erlrun.check(model, strict=True)] == ["comparison-chain"]
    assert erlrun.check(model, ignore=["comparison-chain", "unused"]) == []


def test_a_missing_file_raises() -> None:
    with pytest.raises(erlrun.InputError, match=r"absent\.idf"):
        erlrun.check("absent.idf")
