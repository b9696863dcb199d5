"""The keyword tree of the draft."""

VERSION, FILE_NAME, FILE_REV = "[IBIS_Cn_Model_Ver]", "[File Name]", "[File Rev]"
COMMENT_CHAR, DATE, SOURCE, NOTES = "[Comment Char]", "[Date]", "[Source]", "[Notes]"
DISCLAIMER, COPYRIGHT, END = "[Disclaimer]", "[Copyright]", "[End]"

FAMILY, FAMILY_DESCRIPTION = "[Begin_Cn_Model_Family]", "[Begin_Cn_Family_Description]"
MANUFACTURER, SUPPORT, REDISTRIBUTION = "[Manufacturer]", "[Support]", "[Redistribution]"
MODEL_LIST = "[Begin_Cn_Model_List]"

MODEL, MODEL_DESCRIPTION = "[Begin_Cn_Model]", "[Begin_Cn_Model_Description]"
CONDUCTORS, COLUMNS, ROWS = "[Cn_Number_of_Conductors]", "[Cn_Columns_of_Pins]", "[Cn_Rows_of_Pins]"
AUTO_MAP, SWATH = "[Begin_Cn_Auto_Map]", "[Begin_Cn_Swath]"
SERIES, STUB = "Cn_Section", "Cn_Stub"

PIN_MAP, PHY_MAP, PHY_ROW = "[Begin_Cn_Pin_Map]", "[Begin_Cn_Phy_Map]", "[PhyRow]"

SECTION, DERIVATION = "[Begin_Cn_Section]", "[Derivation Method]"
RESISTANCE, INDUCTANCE = "[Resistance Matrix]", "[Inductance Matrix]"
CAPACITANCE, BANDWIDTH, ROW = "[Capacitance Matrix]", "[Bandwidth]", "[Row]"

FILE = "the file's top level"
SIZES = (CONDUCTORS, COLUMNS, ROWS)
MATRICES = (RESISTANCE, INDUCTANCE, CAPACITANCE)
FREE_TEXTS = (SOURCE, NOTES, DISCLAIMER, COPYRIGHT)
ANYWHERE = (COMMENT_CHAR, DATE, *FREE_TEXTS)
CHILDREN = {
    FILE: (VERSION, FILE_NAME, FILE_REV, FAMILY, END),
    FAMILY: (
        *(FAMILY_DESCRIPTION, MANUFACTURER, SUPPORT, REDISTRIBUTION, MODEL_LIST),
        *(MODEL, PIN_MAP, PHY_MAP, SECTION),
    ),
    MODEL: (MODEL_DESCRIPTION, *SIZES, AUTO_MAP, SWATH, SERIES, STUB),
    PHY_MAP: (PHY_ROW,),
    SECTION: (DERIVATION, *MATRICES, BANDWIDTH, ROW),
}
PARENT = {child: parent for parent, children in CHILDREN.items() for child in children}
CLOSER = {name: name.replace("Begin", "End") for name in PARENT if name.startswith("[Begin")}
ALL = (*ANYWHERE, *PARENT, *CLOSER.values())

LONGEST_PIN_NAME = 20
RETURN_SIGNALS = ("GND", "POWER", "PWRGND", "RET")
NO_PIN = ("NC", "NA")
RESERVED_WORDS = RETURN_SIGNALS + NO_PIN


def is_conductance(keyword: str) -> bool:
    """The draft has no such matrix, but users expect one, and it is spelled much like another."""
    return "conductance" in keyword.lower()
