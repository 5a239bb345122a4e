from accounts.models import User


def on_staff_change(actor: User | None, person: User) -> None:
    """Called inside the action that deactivated `person`, changed their roles or recused them."""
