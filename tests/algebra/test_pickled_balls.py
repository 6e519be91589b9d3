"""lcexact leaves FLINT's balls as it finds them."""

import copyreg
import pickle

from flint import arb

from lcexact.algebra import balls


def test_no_way_to_copy_balls_is_registered():
    assert arb not in copyreg.dispatch_table


def test_our_own_pickles_hold_balls_unchanged():
    with balls.precision(300):
        ball = arb.pi() / 7
    (found,) = pickle.loads(balls.pickled([ball]))
    assert (found.mid(), found.rad()) == (ball.mid(), ball.rad())
