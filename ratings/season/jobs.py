from core.jobs import register_daily_jobs, register_jobs
from ratings.season.board.orders import CARRY_OUT_ORDER
from ratings.season.prompts.refreshing import REFRESH_PROMPTS
from ratings.season.vendor_files.actions import DISCARD_OLD_DELIVERIES
from ratings.season.vendor_files.loading import LOAD_DELIVERY
from ratings.season.vendor_files.reading import READ_DELIVERY


def register_season_jobs() -> None:
    register_jobs(CARRY_OUT_ORDER, READ_DELIVERY, LOAD_DELIVERY)
    register_daily_jobs(REFRESH_PROMPTS, DISCARD_OLD_DELIVERIES)
