"""``lcexact template``"""

import click

from lcexact.conformance.templates import TEMPLATES, template


@click.command("template")
@click.argument("name", type=click.Choice(list(TEMPLATES), case_sensitive=False))
def command(name: str) -> int:
    """Print a correct implementation to start from.

    It passes `lcexact check`. Save the output in a file. Its first lines say how to run it.

    \b
      python  a Python function
      octave  a function for GNU Octave
      c       a C program
      driver  the file that connects a MATLAB function to `lcexact check`

    \b
    Example:
      lcexact template octave
    """
    click.echo(template(name), nl=False)
    return 0
