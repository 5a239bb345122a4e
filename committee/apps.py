from django.apps import AppConfig


class CommitteeConfig(AppConfig):
    name = "committee"

    def ready(self) -> None:
        from accounts.access import announce_staff_change
        from accounts.home.waiting import find_waiting
        from committee.meetings.conveners import why_not_join_team
        from committee.meetings.staff_changes import on_staff_change
        from committee.waiting import waiting_for
        from ratings.team.staffing import object_to_newcomer

        announce_staff_change.add(on_staff_change)
        find_waiting.add(waiting_for)
        object_to_newcomer.add(why_not_join_team)
