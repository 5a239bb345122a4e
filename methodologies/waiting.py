from accounts.models import User
from accounts.waiting import Waiting


def waiting_for(user: User) -> list[Waiting]:
    return []
