//! What a column's heading says.

use wsp_model::policy::RuleKind;

use super::names::is_verb;
use super::rules::{RulePhrase, rule_phrase};
use super::{Words, among};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    Resource,
    Role,
    /// A job's title, which is a role only if some table gives it rights.
    Job,
    /// Who does a step, be that a resource or a role.
    Doer,
    Owner,
    /// The A, C and I of RACI.
    Bystander,
    Step,
    /// The two halves of a step such as "invoice pay".
    Object,
    Action,
    /// What a step belongs to.
    Category,
    /// "Name" by itself.
    Name,
    FirstName,
    Surname,
    /// "Id" by itself.
    Id,
    Department,
    Rank,
    Inherits,
    Allows,
    Denies,
    Status,
    After,
    Before,
    OnlyFor,
    Routes,
    Excludes,
    BoundTo,
    /// "Same person allowed?", under which a yes means that there is no rule.
    Combinable,
    Locked,
    Rule,
    Kind,
    Reason,
    Description,
    Severity,
    Bound,
    Then,
    Team,
    Total,
    Expiry,
    Harmless,
}

/// The first that fits counts.
const SENSES: &[(Sense, &str)] = &[
    (
        Sense::Resource,
        "resource user username userid person people employee staff member staff_member team_member login account \
        worker personnel colleague individual agent operator principal subject identity handle uid uname bname \
        benutzer benutzername nutzer mitarbeiter mitarbeiterin mitarbeitende personen anwender utilisateur employe \
        personne collaborateur salarie membre usuario empleado persona miembro funcionario pessoa colaborador \
        utilizador utente dipendente gebruiker medewerker persoon uzytkownik pracownik anvandare пользователь \
        сотрудник 用户 资源 人员 员工 成员 用戶 員工 人員 ユーザー ユーザ 社員 従業員 사용자 직원",
    ),
    (
        Sense::Role,
        "role group profile security_group agr_name rolle rollen gruppe gruppen groupe profil rol roles grupo perfil \
        papel ruolo ruoli gruppo groep rola roll роль роли группа 角色 用户组 ロール 役割 역할",
    ),
    (
        Sense::Job,
        "job job_title title position designation occupation post job_function stelle poste puesto cargo \
        functie должность 岗位 职位 职务 役職",
    ),
    (
        Sense::Doer,
        "who responsible performer performed_by done_by executed_by assignee assigned assigned_to actor doer \
        executor candidate eligible backup deputy substitute delegate primary secondary alternate cover lane \
        swimlane can_do_it who_can who_may who_can_do_it who_may_do_it who_does_it can_be_done_by allowed_for \
        responsible_party wer zustandig verantwortlich durchfuhrung bearbeiter vertretung qui responsable acteur \
        quien responsavel responsabile wie uitvoerder vervanger titulaire suppleant remplacant suplente ejecutor \
        исполнитель ответственный 负责人 执行人 经办人 担当者 担当",
    ),
    (Sense::Owner, "owner"),
    (Sense::Bystander, "accountable consulted informed"),
    (
        Sense::Step,
        "step task permission activity activities duty duties function privilege right entitlement capability \
        capabilities transaction tcode operation responsibility responsibilities authorization authorisation \
        access_right what work_item deliverable procedure skill feature use_case can_help_with trained_in \
        qualified_for can_do may_do can may schritt schritte prozessschritt arbeitsschritt aufgabe aufgaben \
        tatigkeit tatigkeiten aktivitat berechtigung berechtigungen recht rechte funktion vorgang etape tache \
        activite droit fonction paso tarea actividad actividades permiso etapa tarefa atividade permissao permissoes \
        attivita compito permesso stap taak taken activiteit zadanie czynnosc uppgift шаг задача операция право \
        права функция 步骤 任务 权限 活动 功能 环节 步驟 任務 權限 タスク 作業 業務 権限 작업 업무 권한",
    ),
    (
        Sense::Action,
        "action verb method aktion accion acao azione actie действие 操作 动作",
    ),
    (
        Sense::Object,
        "object module entity screen page table endpoint asset document menu form objekt modul objet \
        modulo объект модуль 模块 对象",
    ),
    (
        Sense::Category,
        "category process phase stage area section domain cycle workflow subprocess system application \
        app service kategorie prozess bereich processus categorie proceso processo categoria 类别 流程 系统",
    ),
    (
        Sense::FirstName,
        "first_name firstname given_name forename vorname prenom",
    ),
    (
        Sense::Surname,
        "last_name lastname surname family_name nachname apellido cognome sobrenome achternaam",
    ),
    (
        Sense::Department,
        "department dept division unit business_unit org_unit abteilung departement departamento \
        dipartimento reparto afdeling setor отдел подразделение 部门 部門 部署 부서",
    ),
    (
        Sense::Severity,
        "severity priority criticality rating risk_level risk_rating risk_score impact likelihood",
    ),
    (
        Sense::Allows,
        "allowed allow granted grant authorized authorised permitted permit effect access has_access \
        access_level access_type permission_level decision eft erlaubt zugriff autorise permitido 允许",
    ),
    (
        Sense::Rank,
        "rank grade level seniority band rang stufe niveau nivel livello уровень 级别 职级 等级",
    ),
    (
        Sense::Inherits,
        "inherit inherits_from parent_role extend includes_role",
    ),
    (
        Sense::Denies,
        "denied deny blocked forbidden prohibited revoked disabled inactive suspended access_denied \
        not_allowed verboten gesperrt interdit denegado 禁止",
    ),
    (
        Sense::Status,
        "status state active enabled in_force enforced valid aktiv statut actif estado activo ativo 状态",
    ),
    (
        Sense::After,
        "after comes_after predecessor depends_on dependency dependencies follows preceded_by previous \
        previous_step prerequisite vorganger nach apres predecesseur 前置",
    ),
    (
        Sense::Before,
        "before comes_before successor next next_step followed_by precedes nachfolger avant suivant",
    ),
    (
        Sense::OnlyFor,
        "only_for only_if only_when only_on only_in condition when nur_fur nur_bei bedingung",
    ),
    (
        Sense::Routes,
        "route path variant scenario branch_of_process applies_to case_type variante",
    ),
    (
        Sense::Excludes,
        "conflicts_with conflict_with incompatible_with incompatible excludes not_same_as \
        not_the_same_as not_same_person_as not_the_same_person_as different_from different_person_from \
        must_differ_from separate_from segregated_from cannot_be_combined_with must_not_be_combined_with \
        not_with cannot_also must_not_also unvereinbar_mit incompatible_avec incompatible_con",
    ),
    (
        Sense::BoundTo,
        "same_as same_person_as same_user_as bound_to bound_with",
    ),
    (
        Sense::Combinable,
        "same_person_allowed same_user_allowed can_be_combined may_be_combined combinable compatible",
    ),
    (Sense::Locked, "locked"),
    (
        Sense::Rule,
        "rule constraint control conflict sod regel regle regla regra regola 规则 ルール",
    ),
    (
        Sense::Kind,
        "type kind relation relationship requirement typ art tipo 类型",
    ),
    (
        Sense::Reason,
        "reason why rationale justification risk explanation purpose grund begrundung risiko raison motif \
        risque motivo razon riesgo risco reden причина 原因 理由 风险",
    ),
    (
        Sense::Description,
        "description detail desc summary definition beschreibung descripcion descricao descrizione \
        omschrijving описание 描述 说明",
    ),
    (Sense::Bound, "k limit max maximum min minimum bound"),
    (Sense::Then, "then"),
    (Sense::Team, "team"),
    (
        Sense::Total,
        "total sum count grand_total summe gesamt anzahl totale totaal итого 合计 总计 合計",
    ),
    (
        Sense::Expiry,
        "expires expiry expiration expiry_date expiration_date valid_until valid_to end_date until \
        termination_date leaving_date",
    ),
    (
        Sense::Harmless,
        "note remark comment email mail e_mail phone telephone mobile tel extension address location site office \
        ward floor shift desk language gender city country region building room manager line_manager supervisor \
        reports_to cost_center cost_centre company date timestamp created updated modified since last_login \
        last_review last_reviewed granted_by granted_on granted_at approved_by reviewed_by created_by created_at \
        updated_at updated_by assigned_by requested_by author version ticket reference source link url frequency \
        target day hour cost due sinds seit depuis desde how_often ext timezone time_zone duration sla deadline \
        effort evidence mitigation mitigating_control compensating_control recommendation initials bemerkung \
        bemerkungen kommentar notiz notizen hinweis anmerkung telefon standort datum remarque commentaire courriel \
        observation nota comentario observaciones observacoes correo fecha opmerking opmerkingen примечание \
        комментарий 备注 邮箱 电话 日期 備考 備註 비고",
    ),
];

const NAME: &str = "name full_name display_name label nom nombre nome naam bezeichnung имя фио название 姓名 名称 氏名 名前 이름";
const ID: &str = "id no nr num number code ref key seq sequence index sn nummer numero codigo personalnummer 编号 序号 工号";
/// They say nothing of their own beside another word.
const FILLERS: &str = "of the de du des la le del do da der list allowed authorized authorised permitted assigned \
    granted is first second third other more further conflicting one two left autorizada autorizado autorise \
    autorisee berechtigte";

/// What a heading was understood to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Heading {
    pub sense: Sense,
    /// "Step ID", and not "Step".
    pub is_id: bool,
    pub is_plural: bool,
    /// "Step A" or "User 1", which may well be a name.
    pub is_numbered: bool,
    /// It has a word that is not known, as "Purchasing task" does.
    pub is_loose: bool,
}

impl Heading {
    /// Whether it can hardly be anything but a heading.
    pub(crate) fn is_plain(self) -> bool {
        !self.is_numbered && !self.is_loose
    }
}

fn sense_of(word: &str) -> Option<Sense> {
    let find = |word: &str| {
        let found = SENSES.iter().find(|(_, list)| among(word, list));
        found.map(|&(sense, _)| sense)
    };
    find(word).or_else(|| find(word.strip_suffix("名称").or(word.strip_suffix('名'))?))
}

pub(crate) fn heading(text: &str) -> Option<Heading> {
    let is_plural = text.contains("(s)");
    // "Responsible (R)" and "Role(s)" say nothing more in their brackets.
    let words = Words::of(text.split_once('(').map_or(text, |(before, _)| before));
    let plain = |sense| Heading {
        sense,
        is_id: false,
        is_plural,
        is_numbered: false,
        is_loose: false,
    };
    let plural = |word: &str| {
        is_plural || word.ends_with('s') || among(word, "people rollen aufgaben schritte rechte")
    };
    if text == "#" || text == "№" || words.is(ID) {
        return Some(plain(Sense::Id));
    }
    if words.is(NAME) {
        return Some(plain(Sense::Name));
    }
    if let Some(sense) = sense_of(&words.0.join("_")) {
        return Some(Heading {
            is_plural: plural(words.0.last()?),
            ..plain(sense)
        });
    }
    // "Must not be same person as", and the many other ways to say it.
    if words.end_in("as from with than") {
        match rule_phrase(text) {
            Some(RulePhrase::Kind(RuleKind::Exclusion)) => return Some(plain(Sense::Excludes)),
            Some(RulePhrase::Kind(RuleKind::Binding)) => return Some(plain(Sense::BoundTo)),
            _ => {}
        }
    }
    if words.0.len() > 5 {
        return None;
    }
    let is_counter = |word: &str| {
        word.bytes().all(|byte| byte.is_ascii_digit()) || (word.len() == 1 && word != "k")
    };
    let says_little = |word: &&String| {
        is_counter(word) || among(word, FILLERS) || among(word, NAME) || among(word, ID)
    };
    let telling: Vec<&String> = words.0.iter().filter(|word| !says_little(word)).collect();
    let senses: Vec<Option<Sense>> = telling.iter().map(|word| sense_of(word)).collect();
    // "Create user" is a step, and "Sales manager" a role.
    if telling.len() > 1 && senses[0].is_none() && is_verb(telling[0]) && !words.mention("date") {
        return None;
    }
    // "Same person?" is no column of people.
    if senses.contains(&None)
        && matches!(rule_phrase(text), Some(RulePhrase::Kind(_)))
        && words.mention("same different")
    {
        return Some(plain(Sense::Kind));
    }
    let is_aside =
        |sense: &&Option<Sense>| matches!(sense, Some(Sense::Description | Sense::Total));
    let ends_in_id = words.end_in(ID).then_some(Sense::Id);
    let sense = (*senses.iter().find(is_aside).or(senses.last())?).or(ends_in_id)?;
    let is_ordinal = |word: &str| is_counter(word) || among(word, "first second other conflicting");
    Some(Heading {
        sense,
        is_id: words.0.iter().any(|word| among(word, ID)),
        is_plural: plural(telling.last()?),
        is_numbered: words.0.iter().any(|word| is_ordinal(word)),
        is_loose: senses.contains(&None),
    })
}
