"""clinical_roles: who did what to what, when and where, after BIOSMILE (Tsai et al. 2006)."""

from .component import VERBS, Roles, make_roles

__all__ = ["VERBS", "Roles", "make_roles"]
