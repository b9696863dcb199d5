"""The reader of touchstone-parser, for version 1. It keeps no noise data."""

from touchstone.parser import read_snp


def read(path):
    data = read_snp(path)
    return {
        "parameter": data.parameter,
        "frequency": data.frequency,
        "reference": [data.z0] * data.n_ports,
        "matrix": data.s_parameters,
    }
