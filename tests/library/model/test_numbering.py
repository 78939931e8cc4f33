import copy
import pickle

import pytest

from dyckqueue import model
from dyckqueue.claims.symbols import rho_of_rates
from dyckqueue.paper import corollary_3_2, joint_law, lemma_3_1, proposition_3_3, theorem_2_1

LAM = model.arrival_rates(3, 1)
RHO = model.weights(LAM)
SEQUENCES = {
    "free_symbols": model.free_symbols("rho", 3),
    "sequence": model.sequence([2, 1, 0]),
    "arrival_rates": LAM,
    "weights": RHO,
    "rates_of": model.rates_of(RHO),
    "up_to": rho_of_rates.up_to(3),
    "shifted": joint_law.shifted(model.free_symbols("rho", 5), 2),
    "law_by_paths": model.law_by_paths(RHO),
    "law_by_chain": model.law_by_chain(RHO),
    "law_by_phases": lemma_3_1.law_by_phases(RHO),
    "law_by_recursion": corollary_3_2.law_by_recursion(LAM, RHO),
    "law_by_binomials": corollary_3_2.law_by_binomials(RHO),
    "law_by_inverse": proposition_3_3.law_by_inverse(LAM, RHO),
    "law_by_theorem": theorem_2_1.law_by_theorem(LAM, RHO),
}


@pytest.mark.parametrize("name", SEQUENCES)
def test_a_size_too_large_names_its_cause(name):
    with pytest.raises(KeyError, match=r"no entry 4: the .* go from 1 to 3\. Make them for"):
        SEQUENCES[name][4]


def test_a_formula_says_which_sequence_is_too_short():
    with pytest.raises(KeyError, match="no entry 4: the symbols rho go from 1 to 3"):
        proposition_3_3.inverse_entry(
            4, 3, model.free_symbols("lambda", 4), SEQUENCES["free_symbols"]
        )
    with pytest.raises(KeyError, match=r"no entry \(4, 1\): .* from \(1, 1\) to \(3, 3\)"):
        proposition_3_3.recursive_inverse(LAM, RHO)[4, 1]
    with pytest.raises(KeyError, match=r"the p_3\(i\) go from 0 to 3"):
        model.entries_by_paths(3, RHO)[4]
    with pytest.raises(KeyError, match="the values are empty"):
        model.sequence([])[1]


def test_a_sequence_is_still_a_dict():
    assert isinstance(LAM, dict)
    assert (repr(LAM), LAM.get(4), 4 in LAM) == ("{1: 2, 2: 1, 3: 0}", None, False)
    for twin in (copy.deepcopy(LAM), pickle.loads(pickle.dumps(LAM))):
        assert twin == {1: 2, 2: 1, 3: 0}
        with pytest.raises(KeyError, match="the rates go"):
            twin[4]
