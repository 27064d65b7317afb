"""The link fields of the solar page."""

from dataclasses import dataclass

from swarm.core.fields import Fields
from swarm.core.parameters import Parameter
from swarm.solar.examples import EXAMPLES
from swarm.solar.fit import FitConfig, read_columns, read_fit_config, read_part
from swarm.solar.reading.columns import Columns

OWN_FILE = "file"
CURVE = Parameter("curve", "cell", "Curve", choices=(*EXAMPLES, OWN_FILE))


@dataclass(frozen=True)
class SolarRequest:
    """What the solar page's fields ask for: which curve, how to read its file, and how to fit it."""

    curve: str  # an example's id, or OWN_FILE
    columns: Columns | None
    config: FitConfig
    sweep: int | None = None
    sheet: int | None = None


def read_solar_request(fields: Fields) -> SolarRequest:
    """Read the solar page's fields. The columns, sheet and sweep are read only for an uploaded file."""
    example = EXAMPLES.get(curve := fields.take_parameter(CURVE))
    if example:
        return SolarRequest(curve, None, read_fit_config(fields, example.device, watched=True))
    columns, sheet, sweep = read_columns(fields), read_part(fields, "sheet"), read_part(fields, "sweep")
    return SolarRequest(curve, columns, read_fit_config(fields, watched=True), sweep, sheet)
