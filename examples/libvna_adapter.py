"""libvna's reader. It keeps no noise data and no mixed-mode order."""

import numpy as np
from libvna.data import NPData, PType


def read(path):
    data = NPData(filename=path)
    return {
        "parameter": PType(data.ptype).name,
        "frequency": np.array(data.frequency_vector),
        "reference": np.array(data.z0_vector),
        "matrix": np.array(data.data_array),
    }
