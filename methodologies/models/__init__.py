from methodologies.models.approvals import Approval, ImpactTest, Retirement
from methodologies.models.versions import MethodologyVersion, State

__all__ = ["Approval", "ImpactTest", "MethodologyVersion", "Retirement", "State"]
