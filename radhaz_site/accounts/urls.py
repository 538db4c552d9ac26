from django.urls import path

from . import views

app_name = "accounts"
urlpatterns = [
    path("sign-in/", views.sign_in, name="sign_in"),
    path("sign-out/", views.sign_out, name="sign_out"),
    path("password/", views.change_password, name="change_password"),
    path("password/forgot/", views.forgot_password, name="forgot_password"),
    path("password/set/<uidb64>/<token>/", views.set_password, name="set_password"),
    path("profile/", views.profile, name="profile"),
    path("accounts/", views.account_list, name="list"),
    path("accounts/new/", views.edit_account, name="new"),
    path("accounts/<int:pk>/", views.edit_account, name="edit"),
    path("accounts/<int:pk>/password-link/", views.password_link, name="password_link"),
]
