"""A joint with its crack search, against ten section strengths by structuralcodes' fibre integrator."""

from _reference_section import strength
from _timing import compare

from bentlib.explorers._wood import load_path
from bentlib.wood import joint, specimens

path = load_path()
compare(
    "joint RC-100 / ten fibre sections",
    lambda: joint.capacity(specimens.model("RC-100"), path),
    lambda: [strength() for _ in range(10)],
    goal=1,
    runs=21,
)
