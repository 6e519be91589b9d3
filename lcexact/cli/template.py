"""``lcexact template``"""

import click

from lcexact.conformance.templates import TEMPLATES, template


@click.command("template")
@click.argument("name", type=click.Choice(list(TEMPLATES), case_sensitive=False))
def command(name: str) -> int:
    """Print a right implementation to start from, which passes `lcexact check`.

    python and octave are plain functions, and c is a program. driver is the file through which MATLAB
    answers a check. Save the output in a file; its first lines say how to run it.

    \b
    Example:
      lcexact template octave
    """
    click.echo(template(name), nl=False)
    return 0
