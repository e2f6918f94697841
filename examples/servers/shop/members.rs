//! Members: one struct gives the request's checks, the patch, the form and the documentation.

use crate::store::Store;
use axum::{extract::State, http::StatusCode};
use pipewright::{
    axum::{All, Headers, Json, MergePatch, PatchOf, Path, Problem, WithState},
    prelude::*,
};
use serde::Serialize;

/// Somebody who can order.
#[derive(Clone, Serialize, Schema)]
#[rules(async, patch, utoipa, context = Store)]
#[serde(deny_unknown_fields)]
pub struct Member {
    /// The shop gives it.
    #[serde(skip)]
    #[rules(read_only)]
    pub id: Option<u32>,
    /// Where receipts go.
    #[rules(trim, lower, email, assert(ctx.is_free(it, this.id).await?, code = "taken", message = "is taken"))]
    pub email: String,
    #[rules(min = 1, max = 80)]
    pub name: String,
    /// We sell to adults only.
    #[rules(min = 18, max = 120)]
    pub age: u8,
    #[rules(default = Plan::Basic)]
    pub plan: Plan,
    /// One letter a month.
    #[rules(default)]
    pub newsletter: bool,
    pub address: Address,
}

#[derive(Clone, Copy, Serialize, Schema)]
#[serde(rename_all = "lowercase")]
pub enum Plan {
    Basic,
    Plus,
}

/// Where parcels go.
#[derive(Clone, Serialize, Schema)]
#[rules(patch)]
#[serde(deny_unknown_fields)]
pub struct Address {
    #[rules(min = 1, max = 80)]
    pub city: String,
    /// Two capitals, such as NO.
    #[rules(pattern = "^[A-Z]{2}$")]
    pub country: String,
}

/// A member as the shop has it.
#[derive(Serialize, utoipa::ToSchema)]
pub struct Stored {
    pub id: u32,
    pub member: Member,
}

#[derive(Schema)]
pub struct Id {
    #[rules(min = 1)]
    id: u32,
}

#[derive(Schema)]
pub struct Audit {
    /// Who makes the change.
    #[rules(pattern = "^[a-z]{2,20}$")]
    x_changed_by: String,
}

/// Adds a member.
#[utoipa::path(post, path = "/members", request_body = Member, responses(
    (status = 201, description = "The new member", body = Stored),
    (status = "default", description = "A refusal", body = Problem, content_type = "application/problem+json"),
))]
pub async fn create(
    State(store): State<Store>,
    WithState(Json(member)): WithState<Json<Member>>,
) -> Result<(StatusCode, Json<Stored>), Problem> {
    Ok((StatusCode::CREATED, Json(store.save(member, None).await?)))
}

/// Shows a member.
#[utoipa::path(get, path = "/members/{id}", params(Path<Id>), responses(
    (status = 200, description = "The member", body = Stored),
    (status = "default", description = "A refusal", body = Problem, content_type = "application/problem+json"),
))]
pub async fn show(State(store): State<Store>, Path(Id { id }): Path<Id>) -> Result<Json<Stored>, Problem> {
    Ok(Json(Stored { id, member: store.member(id).await? }))
}

/// Changes some of a member's fields.
#[utoipa::path(
    patch,
    path = "/members/{id}",
    params(Path<Id>, Headers<Audit>),
    request_body(content = PatchOf<Member>, content_type = "application/merge-patch+json"),
    responses(
        (status = 200, description = "The changed member", body = Stored),
        (status = "default", description = "A refusal", body = Problem, content_type = "application/problem+json"),
    ),
)]
pub async fn change(
    State(store): State<Store>,
    All((Path(Id { id }), Headers(audit), patch)): All<(Path<Id>, Headers<Audit>, MergePatch)>,
) -> Result<Json<Stored>, Problem> {
    let member = store.member(id).await?.patched_async(patch.as_str(), &store).await?;
    Ok(Json(store.save(member, Some(audit.x_changed_by)).await?))
}
