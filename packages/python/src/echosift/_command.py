"""Finds the command, runs it without a shell, and turns its log into warnings and exceptions."""

import json
import logging
import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._errors import CommandNotFoundError, EchosiftError, ScanError, SettingsError, warn_caller

EXIT_FAILED = 1
EXIT_WRONG_COMMAND = 2

logger = logging.getLogger("echosift")


@dataclass(frozen=True)
class Outcome:
    exit_code: int
    stdout: str
    error_message: str

    def raise_on_failure(self, partial: Any = None) -> None:
        if self.exit_code == EXIT_WRONG_COMMAND:
            raise SettingsError(self.error_message)
        if self.exit_code == EXIT_FAILED:
            raise ScanError(self.error_message, partial)
        if self.exit_code != 0:
            ending = f"signal {-self.exit_code}" if self.exit_code < 0 else f"exit code {self.exit_code}"
            raise EchosiftError(f"echosift ended with {ending}\n{self.error_message}".strip())

    def find_objects(self, first_key: str) -> list[dict[str, Any]]:
        """The JSON objects that start a line with this key. A plugin may print other text around them."""
        starts = re.finditer(rf'^\{{\s*"{first_key}":', self.stdout, re.MULTILINE)
        return [json.JSONDecoder().raw_decode(self.stdout, start.start())[0] for start in starts]


def find_command() -> list[str]:
    stated = os.environ.get("ECHOSIFT_COMMAND", "").strip()
    try:
        words = [stated] if os.path.isfile(stated) else shlex.split(stated) or ["echosift"]
    except ValueError as error:
        raise CommandNotFoundError(f"ECHOSIFT_COMMAND is not a command line: {error}") from None
    if words[0].endswith(".js") and os.path.isfile(words[0]):
        words.insert(0, "node")
    program = shutil.which(words[0])
    advice = "Install echosift with npm, or set ECHOSIFT_COMMAND to the path of its dist/echosift.js"
    if program is None:
        raise CommandNotFoundError(f'the command "{words[0]}" was not found. {advice}')
    # Windows runs a batch file in a shell, which would interpret the arguments.
    if program.lower().endswith((".cmd", ".bat")):
        raise CommandNotFoundError(f"{program} needs a shell. Set ECHOSIFT_COMMAND to its dist/echosift.js")
    return [program, *words[1:]]


def execute_command(words: Sequence[str]) -> "subprocess.CompletedProcess[str]":
    command = find_command()
    try:
        return subprocess.run(
            [*command, *words],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise CommandNotFoundError(f"{command[0]} could not be started: {error.strerror}") from error


def call_command(
    name: str, flags: Sequence[str], arguments: Sequence[str], labels_by_path: Mapping[str, str]
) -> Outcome:
    """Runs a subcommand. In its messages, each temporary file in `labels_by_path` goes by its label."""
    process = execute_command([name, "--json", "--log=json", *flags, "--", *arguments])
    entries = [parse_log_line(line) for line in process.stderr.split("\n") if line.strip()]
    errors = []
    for level, text in dict.fromkeys(entries):
        for path, label in labels_by_path.items():
            text = text.replace(path, label)
        if level == "warn":
            warn_caller(text)
        elif level == "error" or (level is None and process.returncode != 0):
            errors.append(text)
        else:
            logger.info("%s", text)
    return Outcome(process.returncode, process.stdout, "\n".join(errors))


def parse_log_line(line: str) -> tuple[str | None, str]:
    """The level and the text. Faults in the settings are plain lines, which have no level."""
    try:
        entry = json.loads(line)
        level, text, file = entry["level"], entry["msg"], entry.get("file")
    except (ValueError, KeyError, TypeError):
        return None, line.removeprefix("error: ")
    return level, text if file is None or file in text else f"{file}: {text}"
