"""photonoxide's reader, for S-parameters over wavelength. It keeps no reference and no noise."""

from photonoxide import read_touchstone


def read(path):
    # The convention that it calls "physics" is its own, and leaves the values as they are.
    spectrum = read_touchstone(path, convention="physics")
    return {
        "parameter": "S",
        "frequency": 299792458e6 / spectrum.wavelength_um,
        "matrix": spectrum.s,
    }
