from django.urls import path

from ratings.book.page import views as book
from ratings.book.staff import views as staff

app_name = "book"
urlpatterns = [
    path("issuers/import/", book.book, name="import"),
    path("issuers/import/template.xlsx", book.template, name="template"),
    path("issuers/import/<int:pk>/void/", book.void, name="void"),
    path("people/import/", staff.staff, name="staff"),
    path("people/import/template.xlsx", staff.template, name="staff_template"),
]
