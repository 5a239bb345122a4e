from methodologies.models.versions import MethodologyVersion

__all__ = ["MethodologyVersion"]
