"""``lcexact nodes``"""

from typing import Any

import click

from lcexact.cli import options
from lcexact.display import Table
from lcexact.files import node_lists
from lcexact.files.atomic import check_target, json_text
from lcexact.interpolation.domain import Domain


@click.command("nodes", context_settings=options.NEGATIVE_ARGUMENTS)
@options.naming_nodes
@options.domain
@options.digits
@options.exact
@options.as_json
@options.output(".csv, .tsv or .json")
def command(
    domain: tuple[str, ...], digits: int | None, exact: bool, as_json: bool, output: str | None, **naming: Any
) -> None:
    """Print or save the points, weights and spectrum Γ of a node set.

    M is n for the paper's first family and 2n for its second. Nodes are in lexicographic order of their
    indices, and Γ, a list of its own, in lexicographic order of γ.

    \b
    Examples:
      lcexact nodes 5,3 --exact
      lcexact nodes 10,6 --kappa 0,1 -o nodes.csv
    """
    nodes = options.node_set(**naming)
    if output:
        check_target(output, node_lists.SUFFIXES)
    document = node_lists.listing(nodes, Domain.of(options.bounds(domain), nodes.dimension), digits, exact)
    if output:
        node_lists.write(output, document)
        click.echo(f"saved {len(nodes):,} nodes to {output}", err=True)
    if as_json:
        click.echo(json_text(document))
    elif not output:
        header, rows = node_lists.columns(document)
        for part in (slice(header.index("gamma1")), slice(header.index("gamma1"), None)):
            click.echo(Table(header[part], [row[part] for row in rows], right=header).text() + "\n")
        click.echo(f"{len(nodes):,} nodes and as many frequencies")
