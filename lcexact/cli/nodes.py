"""``lcexact nodes``"""

from typing import Any

import click

from lcexact.cli import options, targets
from lcexact.cli.console import print_pieces, print_table
from lcexact.files import node_lists
from lcexact.files.atomic import check_target
from lcexact.files.streaming import json_pieces
from lcexact.interpolation.domain import Domain


@click.command("nodes", context_settings=options.NEGATIVE_ARGUMENTS)
@options.naming_nodes
@options.domain
@options.digits
@options.exact
@options.as_json
@options.output(".csv, .tsv or .json")
@targets.force
def command(
    domain: tuple[str, ...],
    digits: int | None,
    exact: bool,
    as_json: bool,
    output: str | None,
    force: bool,
    **naming: Any,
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
    targets.check_outputs([output], force=force)
    listing = node_lists.Listing(nodes, Domain.of(options.bounds(domain), nodes.dimension), digits, exact)
    if output:
        node_lists.write(output, listing)
        click.echo(f"saved {len(nodes):,} nodes to {output}", err=True)
    if as_json:
        print_pieces(json_pieces(listing.document()))
    elif not output:
        for header, rows in (
            (node_lists.node_headings(nodes.dimension), listing.node_rows()),
            (node_lists.frequency_headings(nodes.dimension), listing.frequency_rows()),
        ):
            print_table(header, rows, right=header)
            click.echo()
        click.echo(f"{len(nodes):,} nodes and as many frequencies")
