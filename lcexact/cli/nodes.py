"""``lcexact nodes``"""

import click

from lcexact.cli import options, targets
from lcexact.cli.console import print_pieces, print_table
from lcexact.files import node_lists
from lcexact.files.streaming import json_pieces
from lcexact.interpolation.domain import Domain


@click.command("nodes", context_settings=options.NEGATIVE_ARGUMENTS)
@options.naming_nodes
@options.domain
@options.digits("Give the numbers to D digits. Default: doubles.")
@options.exact
@options.as_json
@options.output("Save the list in this .csv, .tsv, .txt or .json file.")
@targets.force
def command(
    m: tuple[str, ...],
    kappa: str | None,
    extra_axis: int | None,
    padua: int | None,
    domain: tuple[str, ...],
    digits: int | None,
    exact: bool,
    as_json: bool,
    output: str | None,
    force: bool,
) -> None:
    """List the nodes, weights and frequencies of a node set.

    M is a list m_1,...,m_d of positive integers, such as 5,3. A node has the coordinates
    x_j = cos(π i_j/m_j), for an index i. In the paper, m = n for the first family and m = 2n for the second.

    The nodes are sorted by their indices i. The spectrum Γ is the set of the frequencies γ of the
    interpolation space. It is a separate list, sorted by γ. Both orders are lexicographic.

    \b
    Examples:
      lcexact nodes 5,3 --exact
      lcexact nodes 10,6 --kappa 0,1 -o nodes.csv
    """
    nodes = options.node_set(m, kappa, extra_axis, padua)
    targets.check_outputs([output], suffixes=node_lists.SUFFIXES, force=force)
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
