"""clinical_skip_chain: decodes a tagger's scores again, jointly over edges between far words."""

from .component import SkipChainTagger, edge_factors, held_out_lattices, make_skip_chain

__all__ = ["SkipChainTagger", "edge_factors", "held_out_lattices", "make_skip_chain"]
