"""The sample fights: every encounter file in this folder."""

from dataclasses import dataclass
from importlib.resources import files

from data.files import read_keys
from engine.core.refusals import Unknown
from engine.encounter import Encounter, read_encounter

DEFAULT_SAMPLE = "chaos"
_SUFFIX = ".toml"


@dataclass(frozen=True)
class Sample:
    filename: str
    content: bytes
    encounter: Encounter


def sample_names() -> list[str]:
    filenames = (file.name for file in files(__name__).iterdir())
    return sorted(name.removesuffix(_SUFFIX) for name in filenames if name.endswith(_SUFFIX))


def load_sample(name: str) -> Sample:
    if name not in sample_names():
        raise Unknown(f'There is no sample "{name}". The samples are: {", ".join(sample_names())}.')
    filename = name + _SUFFIX
    content = (files(__name__) / filename).read_bytes()
    return Sample(filename, content, read_encounter(read_keys(content, filename)))
