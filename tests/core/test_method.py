from dataclasses import dataclass

import pytest

from swarm.core.method import Method
from swarm.core.parameters import parameter


@pytest.mark.parametrize(("marked", "shown"), [(False, ["a", "b"]), (True, ["b"])])
def test_all_parameters_are_prominent_unless_some_are_marked(marked, shown):
    @dataclass(frozen=True)
    class New(Method):
        a: float = parameter(0.5, "First")
        b: float = parameter(0.5, "Second", prominent=marked)

    assert [name for name, p in New.parameters().items() if p.prominent] == shown
