"""The inputs that the members share."""

from bentlib._quantities import concrete_strength, load, steel_stress
from bentlib.files.fields import InputField

#: What no check covers, since all take the concrete to be sound and of normal weight.
SOUND_CONCRETE = "lightweight concrete, loss of section"
#: What to say of a force that cannot be zero under a real load. The input's name fills the gap.
ZERO = "{} is zero though Vu is not, as a formula gives for an empty cell"
#: No real section has a higher ratio of steel, so a higher one shows a mistake, such as an area in mm².
MOST_STEEL = 0.1
#: The required input fc, in ksi.
FC = InputField(
    concrete_strength(),
    required=True,
    traits=("cylinder_strength",),
    spellings=("f'c", "fc'", "fpc", "concrete strength"),
)


def yield_stress(steel: str) -> InputField:
    """Declare the required input fy, in ksi. `steel` names the bars that it describes, such as "the main bars"."""
    var = steel_stress("f_y", f"yield stress of {steel}")
    return InputField(var, required=True, spellings=("yield stress", "yield strength"), notation="grade")


def factored_load(meaning: str) -> InputField:
    """Declare the required input Vu, in kip. `meaning` describes it to the user."""
    return InputField(
        load("V_u", meaning),
        required=True,
        traits=("factored", "principal"),
        spellings=("Pu", "factored load", "Vu factored"),
    )


def service_load(meaning: str) -> InputField:
    """Declare the optional input V_service, in kip. `meaning` describes it to the user."""
    return InputField(load("V_s", meaning), spellings=("service load",))
