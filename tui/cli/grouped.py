"""A help page that lists the commands under the jobs that they serve."""

from typing import Any

import click

#: The indent before a command's name, and the gap after it.
_MARGINS = 4


class GroupedByJob(click.Group):
    """A group whose commands are listed job by job, in the order in which they were added."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._jobs: dict[str, list[click.Command]] = {}

    def add_job(self, title: str, *commands: click.Command) -> None:
        """Add commands, to be listed under that title."""
        self._jobs[title] = [command for command in commands if not command.hidden]
        for command in commands:
            self.add_command(command)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        name_width = max(map(len, self.commands))
        room = formatter.width - name_width - _MARGINS
        for title, commands in self._jobs.items():
            # Names of one width keep the summaries of all the jobs in one column.
            rows = [
                (f"{command.name:{name_width}}", command.get_short_help_str(room))
                for command in commands
            ]
            with formatter.section(title):
                formatter.write_dl(rows)
