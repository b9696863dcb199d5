"""SignalIntegrity's reader, for version 1 S-parameters."""

import numpy as np
from SignalIntegrity.Lib.SParameters.SParameterFile import SParameterFile


def read(path):
    file = SParameterFile(path)
    return {
        "parameter": "S",
        "frequency": np.array(list(file.m_f)),
        "reference": [file.m_Z0] * file.m_P,
        "matrix": np.array(file.m_d),
    }
