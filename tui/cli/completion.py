"""Teaching a shell to complete commands, options and their values."""

import sys

import click
from click.shell_completion import get_completion_class


@click.command()
@click.argument(
    "shell", type=click.Choice(["bash", "zsh", "fish", "powershell"], case_sensitive=False)
)
@click.pass_context
def completion(context: click.Context, shell: str) -> None:
    """Print a script that lets your shell complete commands.

    Put its line below into the file that your shell reads when it starts.

    \b
    ~/.bashrc     eval "$(fichier completion bash)"
    ~/.zshrc      eval "$(fichier completion zsh)"    (after compinit)
    config.fish   fichier completion fish | source
    $PROFILE      fichier completion powershell | Out-String | iex

    \b
    Example:
      fichier completion bash
    """
    completer = get_completion_class(shell)
    assert completer
    script = completer(context.find_root().command, {}, "fichier", "_FICHIER_COMPLETE").source()
    # As bytes, since Git's bash on Windows cannot read a script whose lines end in CRLF.
    sys.stdout.buffer.write(script.encode())
