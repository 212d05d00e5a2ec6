"""`erlrun check`, with its findings as objects."""

import json
from dataclasses import dataclass
from typing import Literal

from ._program import Flag, Models, call


@dataclass(frozen=True)
class Edit:
    """A sure fix: text to put in place of part of a finding's file."""

    line: int
    column: int
    end_line: int
    end_column: int
    text: str


@dataclass(frozen=True)
class Finding:
    """A mistake, or a likely one. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int
    program: str
    severity: Literal["error", "warning", "note"]
    code: str
    message: str
    fix: str
    edit: Edit | None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.severity}: {self.message} [{self.code}]"


def check(models: Models, **flags: Flag) -> list[Finding]:
    """Finds mistakes without running anything. An error in the model is a finding, and raises nothing."""
    outcome = call("check", models, {**flags, "format": "json"})
    if not outcome.output:
        outcome.raise_error()
    findings = []
    for fields in json.loads(outcome.output)["findings"]:
        edit = fields.pop("edit", None)
        findings.append(Finding(**fields, edit=edit and Edit(**edit)))
    return findings
