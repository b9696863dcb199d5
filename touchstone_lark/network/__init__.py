"""The numpy model of a network, lowering to it, and its maths. Knows no Lark."""
