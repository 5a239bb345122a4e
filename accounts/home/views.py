from django.http import HttpResponse
from django.shortcuts import render

from accounts.access import SignedInRequest
from accounts.home.waiting import waiting_for


def home(request: SignedInRequest) -> HttpResponse:
    waiting = waiting_for(request.user)
    sections = [(role, [item for item in waiting if item.role == role]) for role in request.user.roles]
    return render(request, "accounts/home.html", {"sections": sections})
