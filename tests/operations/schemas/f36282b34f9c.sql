BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('f36282b34f9c');
CREATE TABLE api_tokens (
	id INTEGER NOT NULL, 
	course_id INTEGER NOT NULL, 
	issuer_id INTEGER, 
	label VARCHAR(120) NOT NULL, 
	read_only BOOLEAN NOT NULL, 
	token_hash VARCHAR(64) NOT NULL, 
	created_at DATETIME NOT NULL, 
	used_at DATETIME, 
	CONSTRAINT pk_api_tokens PRIMARY KEY (id), 
	CONSTRAINT fk_api_tokens_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_api_tokens_issuer_id FOREIGN KEY(issuer_id) REFERENCES enrolments (id) ON DELETE SET NULL, 
	CONSTRAINT uq_api_tokens_token_hash UNIQUE (token_hash)
);
INSERT INTO "api_tokens" VALUES(1,1,7,'Sample token',0,'520559788db54a1cb47f99f2440b3ee39dcc0c056714b87b18640c8120dbdccf','2026-10-01 12:00:00.000000',NULL);
CREATE TABLE assignments (
	id INTEGER NOT NULL, 
	course_id INTEGER NOT NULL, 
	title VARCHAR(120) NOT NULL, 
	instructions TEXT NOT NULL, 
	mode VARCHAR(20) NOT NULL, 
	published BOOLEAN NOT NULL, 
	on_paper BOOLEAN NOT NULL, 
	opens_at DATETIME, 
	due_at DATETIME, 
	closes_at DATETIME, 
	late_credit DOUBLE NOT NULL, 
	minutes INTEGER, 
	verdict_release VARCHAR(20) NOT NULL, 
	solution_release VARCHAR(20) NOT NULL, 
	released_at DATETIME, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_assignments PRIMARY KEY (id), 
	CONSTRAINT ck_assignments_late_credit CHECK (late_credit BETWEEN 0 AND 1), 
	CONSTRAINT ck_assignments_minutes CHECK (minutes > 0), 
	CONSTRAINT ck_assignments_dates CHECK (opens_at <= due_at AND due_at <= closes_at AND opens_at <= closes_at), 
	CONSTRAINT fk_assignments_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "assignments" VALUES(1,1,'Sample homework','','HOMEWORK',1,0,NULL,NULL,NULL,0.0,NULL,'AT_ONCE','AT_ONCE',NULL,'2026-10-01 12:00:00.000000');
INSERT INTO "assignments" VALUES(2,1,'Sample beams','','HOMEWORK',1,0,NULL,NULL,NULL,0.0,NULL,'AT_ONCE','AT_ONCE',NULL,'2026-10-01 12:00:00.000000');
INSERT INTO "assignments" VALUES(3,1,'Sample exam','','EXAM',1,0,NULL,NULL,NULL,0.0,50,'AT_ONCE','AT_ONCE',NULL,'2026-10-01 12:00:00.000000');
CREATE TABLE attempts (
	id INTEGER NOT NULL, 
	problem_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	token VARCHAR(64) NOT NULL, 
	submitted_at DATETIME NOT NULL, 
	answers JSON NOT NULL, 
	marks JSON NOT NULL, 
	CONSTRAINT pk_attempts PRIMARY KEY (id), 
	CONSTRAINT ck_attempts_number CHECK (number >= 1), 
	CONSTRAINT fk_attempts_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE, 
	CONSTRAINT uq_attempts_problem_id_number UNIQUE (problem_id, number), 
	CONSTRAINT uq_attempts_problem_id_token UNIQUE (problem_id, token)
);
INSERT INTO "attempts" VALUES(1,1,1,'token-8','2026-10-01 12:00:00.000000','{"R": "12", "M": "", "theta": "", "sense": "", "zero": ""}','{"R": {"verdict": "incorrect", "credit": 0.0, "message": "Not correct.", "read_as": "12 kN", "value": 12.0, "blank": false, "follow_through": false, "mistake": null}, "M": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}, "theta": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}, "sense": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}, "zero": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}}');
INSERT INTO "attempts" VALUES(2,2,1,'token-10','2026-10-01 12:00:00.000000','{"R": "45.5", "M": "12", "theta": "", "sense": "", "zero": ""}','{"R": {"verdict": "correct", "credit": 1.0, "message": "Correct.", "read_as": "45.5 kN", "value": 45.5, "blank": false, "follow_through": false, "mistake": null}, "M": {"verdict": "incorrect", "credit": 0.0, "message": "Not correct.", "read_as": "12 kN\u00b7m", "value": 12.0, "blank": false, "follow_through": false, "mistake": null}, "theta": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}, "sense": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}, "zero": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}}');
CREATE TABLE courses (
	id INTEGER NOT NULL, 
	title VARCHAR(120) NOT NULL, 
	term VARCHAR(60) NOT NULL, 
	time_zone VARCHAR(64) NOT NULL, 
	decimal_comma BOOLEAN NOT NULL, 
	join_code VARCHAR(16), 
	archived_at DATETIME, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_courses PRIMARY KEY (id), 
	CONSTRAINT uq_courses_join_code UNIQUE (join_code)
);
INSERT INTO "courses" VALUES(1,'Sample course','','UTC',0,'VB3SSW6ESN',NULL,'2026-10-01 12:00:00.000000');
INSERT INTO "courses" VALUES(2,'Another course','','UTC',0,'E49YKFS962',NULL,'2026-10-01 12:00:00.000000');
CREATE TABLE drafts (
	id INTEGER NOT NULL, 
	problem_id INTEGER NOT NULL, 
	answers JSON NOT NULL, 
	saved_at DATETIME NOT NULL, 
	CONSTRAINT pk_drafts PRIMARY KEY (id), 
	CONSTRAINT fk_drafts_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE, 
	CONSTRAINT uq_drafts_problem_id UNIQUE (problem_id)
);
INSERT INTO "drafts" VALUES(1,2,'{"R": "4\u00b75 \u00d7 10\u2074 ''N''\u0000", "M": "", "theta": "", "sense": "", "zero": ""}','2026-10-01 12:00:00.000000');
CREATE TABLE enrolments (
	id INTEGER NOT NULL, 
	course_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	role VARCHAR(20) NOT NULL, 
	time_factor DOUBLE NOT NULL, 
	active BOOLEAN NOT NULL, 
	joined_at DATETIME NOT NULL, 
	CONSTRAINT pk_enrolments PRIMARY KEY (id), 
	CONSTRAINT ck_enrolments_time_factor CHECK (time_factor >= 1), 
	CONSTRAINT fk_enrolments_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_enrolments_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_enrolments_course_id_user_id UNIQUE (course_id, user_id)
);
INSERT INTO "enrolments" VALUES(1,2,1,'INSTRUCTOR',1.0,1,'2026-10-01 12:00:00.000000');
INSERT INTO "enrolments" VALUES(2,2,2,'STUDENT',1.0,1,'2026-10-01 12:00:00.000000');
INSERT INTO "enrolments" VALUES(3,1,3,'INSTRUCTOR',1.0,0,'2026-10-01 12:00:00.000000');
INSERT INTO "enrolments" VALUES(4,1,4,'STUDENT',1.0,1,'2026-10-01 12:00:00.000000');
INSERT INTO "enrolments" VALUES(5,1,5,'STUDENT',1.0,1,'2026-10-01 12:00:00.000000');
INSERT INTO "enrolments" VALUES(6,1,6,'ASSISTANT',1.0,1,'2026-10-01 12:00:00.000000');
INSERT INTO "enrolments" VALUES(7,1,7,'INSTRUCTOR',1.0,1,'2026-10-01 12:00:00.000000');
INSERT INTO "enrolments" VALUES(8,1,8,'STUDENT',1.0,1,'2026-10-01 12:00:00.000000');
INSERT INTO "enrolments" VALUES(9,1,9,'STUDENT',1.0,1,'2026-10-01 12:00:00.000000');
CREATE TABLE export_pieces (
	id INTEGER NOT NULL, 
	export_id INTEGER NOT NULL, 
	name VARCHAR(40) NOT NULL, 
	size INTEGER NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_export_pieces PRIMARY KEY (id), 
	CONSTRAINT fk_export_pieces_export_id FOREIGN KEY(export_id) REFERENCES exports (id) ON DELETE CASCADE
);
INSERT INTO "export_pieces" VALUES(1,1,'key.pdf',4,X'34352E35');
CREATE TABLE exports (
	id INTEGER NOT NULL, 
	course_id INTEGER NOT NULL, 
	kind VARCHAR(20) NOT NULL, 
	title VARCHAR(120) NOT NULL, 
	"plan" JSON NOT NULL, 
	created_at DATETIME NOT NULL, 
	state VARCHAR(20) NOT NULL, 
	notes JSON NOT NULL, 
	assignment_id INTEGER, 
	claim VARCHAR(32), 
	claimed_until DATETIME, 
	tries INTEGER NOT NULL, 
	stage VARCHAR(40) NOT NULL, 
	progress DOUBLE NOT NULL, 
	CONSTRAINT pk_exports PRIMARY KEY (id), 
	CONSTRAINT fk_exports_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE SET NULL, 
	CONSTRAINT fk_exports_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "exports" VALUES(1,1,'EXAM','Sample','{"questions": [{"family": "propped-cantilever", "points": 10.0, "level": 2, "units": "si", "options": {}, "template": null}], "versions": 1, "title": "Exam", "course": "", "instructions": "", "paper": "a4", "solutions": true, "seed": "284586803384094368935011634522065296729"}','2026-10-01 12:00:00.000000','READY','[]',NULL,NULL,NULL,0,'',0.0);
CREATE TABLE extensions (
	id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	enrolment_id INTEGER NOT NULL, 
	due_at DATETIME, 
	closes_at DATETIME, 
	extra_minutes INTEGER NOT NULL, 
	reason TEXT NOT NULL, 
	granted_at DATETIME NOT NULL, 
	CONSTRAINT pk_extensions PRIMARY KEY (id), 
	CONSTRAINT fk_extensions_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_extensions_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE CASCADE, 
	CONSTRAINT uq_extensions_assignment_id_enrolment_id UNIQUE (assignment_id, enrolment_id)
);
INSERT INTO "extensions" VALUES(1,1,5,NULL,NULL,0,'','2026-10-01 12:00:00.000000');
CREATE TABLE flags (
	id INTEGER NOT NULL, 
	problem_id INTEGER NOT NULL, 
	message TEXT NOT NULL, 
	raised_at DATETIME NOT NULL, 
	answer TEXT, 
	answered_by_id INTEGER, 
	answered_at DATETIME, 
	awaits_verdicts BOOLEAN NOT NULL, 
	CONSTRAINT pk_flags PRIMARY KEY (id), 
	CONSTRAINT fk_flags_answered_by_id FOREIGN KEY(answered_by_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT fk_flags_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "flags" VALUES(1,1,'A sample flag','2026-10-01 12:00:00.000000','A sample answer',7,'2026-10-01 12:00:00.000000',0);
CREATE TABLE hints_taken (
	id INTEGER NOT NULL, 
	problem_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	cost DOUBLE NOT NULL, 
	after_attempts INTEGER NOT NULL, 
	taken_at DATETIME NOT NULL, 
	CONSTRAINT pk_hints_taken PRIMARY KEY (id), 
	CONSTRAINT fk_hints_taken_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE, 
	CONSTRAINT uq_hints_taken_problem_id_number UNIQUE (problem_id, number)
);
INSERT INTO "hints_taken" VALUES(1,2,1,0.1,1,'2026-10-01 12:00:00.000000');
CREATE TABLE invitations (
	id INTEGER NOT NULL, 
	course_id INTEGER NOT NULL, 
	issuer_id INTEGER, 
	role VARCHAR(20) NOT NULL, 
	label VARCHAR(120) NOT NULL, 
	token_hash VARCHAR(64) NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_invitations PRIMARY KEY (id), 
	CONSTRAINT fk_invitations_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_invitations_issuer_id FOREIGN KEY(issuer_id) REFERENCES enrolments (id) ON DELETE SET NULL, 
	CONSTRAINT uq_invitations_token_hash UNIQUE (token_hash)
);
INSERT INTO "invitations" VALUES(1,1,7,'STUDENT','Sample guest','a710f4774c9511866490569754b7b08202512143e89f4df714ffbb60fdd1805f','2026-10-15 12:00:00.000000');
CREATE TABLE issued_problems (
	id INTEGER NOT NULL, 
	item_id INTEGER NOT NULL, 
	enrolment_id INTEGER NOT NULL, 
	draw INTEGER NOT NULL, 
	round INTEGER NOT NULL, 
	family VARCHAR(120) NOT NULL, 
	title VARCHAR(200) NOT NULL, 
	shape TEXT NOT NULL, 
	issued_at DATETIME NOT NULL, 
	solution_seen_at DATETIME, 
	score DOUBLE, 
	solved BOOLEAN NOT NULL, 
	attempts_used INTEGER NOT NULL, 
	last_attempt_at DATETIME, 
	remarks JSON, 
	kept_score DOUBLE, 
	override DOUBLE, 
	override_caps BOOLEAN NOT NULL, 
	tolerance JSON, 
	attempt_limit INTEGER, 
	penalty DOUBLE NOT NULL, 
	hint_cost DOUBLE, 
	follow_through DOUBLE NOT NULL, revision INTEGER DEFAULT '0' NOT NULL, 
	CONSTRAINT pk_issued_problems PRIMARY KEY (id), 
	CONSTRAINT ck_issued_problems_score CHECK (score BETWEEN 0 AND 1), 
	CONSTRAINT fk_issued_problems_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_issued_problems_item_id FOREIGN KEY(item_id) REFERENCES items (id), 
	CONSTRAINT uq_issued_problems_enrolment_id_item_id_draw_round UNIQUE (enrolment_id, item_id, draw, round)
);
INSERT INTO "issued_problems" VALUES(1,1,5,0,0,'simple-span','A simple span','uniform load','2026-10-01 12:00:00.000000',NULL,0.3,0,1,'2026-10-01 12:00:00.000000','{"basis": "6208332cbc3ed3c1", "marks": [{"R": {"verdict": "incorrect", "credit": 0.0, "message": "Not correct.", "read_as": "12 kN", "value": 12.0, "blank": false, "follow_through": false, "mistake": null}, "M": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}, "theta": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}, "sense": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}, "zero": {"verdict": "invalid", "credit": 0.0, "message": "No answer was given.", "read_as": "", "value": null, "blank": true, "follow_through": false, "mistake": null}}], "voided": {}}',NULL,0.3,0,NULL,3,0.0,0.1,1.0,9);
INSERT INTO "issued_problems" VALUES(2,2,9,0,0,'simple-span','A simple span','uniform load','2026-10-01 12:00:00.000000',NULL,0.2,0,1,'2026-10-01 12:00:00.000000',NULL,NULL,NULL,0,NULL,3,0.0,0.1,1.0,3);
INSERT INTO "issued_problems" VALUES(3,3,9,0,0,'propped-cantilever','Propped cantilever','data: numbers, loads: point + point, overhang: none, prop: rigid, asks for M(x): no','2026-10-01 12:00:00.000000',NULL,NULL,0,0,NULL,NULL,NULL,NULL,0,NULL,3,0.0,0.1,1.0,1);
CREATE TABLE items (
	id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	families JSON NOT NULL, 
	draws INTEGER NOT NULL, 
	level INTEGER NOT NULL, 
	units VARCHAR(8) NOT NULL, 
	options JSON NOT NULL, 
	points DOUBLE NOT NULL, 
	tolerance JSON, 
	attempt_limit INTEGER, 
	penalty DOUBLE NOT NULL, 
	hint_cost DOUBLE, 
	follow_through DOUBLE NOT NULL, 
	CONSTRAINT pk_items PRIMARY KEY (id), 
	CONSTRAINT ck_items_amounts CHECK (draws >= 1 AND points >= 0 AND attempt_limit >= 1), 
	CONSTRAINT ck_items_shares CHECK (penalty BETWEEN 0 AND 1 AND hint_cost BETWEEN 0 AND 1 AND follow_through BETWEEN 0 AND 1), 
	CONSTRAINT fk_items_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE
);
INSERT INTO "items" VALUES(1,1,0,'["propped-cantilever"]',1,2,'si','{}',10.0,NULL,3,0.0,0.1,1.0);
INSERT INTO "items" VALUES(2,2,0,'["propped-cantilever"]',1,2,'si','{}',10.0,NULL,3,0.0,0.1,1.0);
INSERT INTO "items" VALUES(3,3,0,'["propped-cantilever"]',1,2,'si','{}',10.0,NULL,3,0.0,0.1,1.0);
CREATE TABLE listings (
	id INTEGER NOT NULL, 
	enrolment_id INTEGER NOT NULL, 
	student_id VARCHAR(120), 
	username VARCHAR(254), 
	email VARCHAR(254), 
	canvas_id VARCHAR(120), 
	section VARCHAR(500), 
	token VARCHAR(16), 
	CONSTRAINT pk_listings PRIMARY KEY (id), 
	CONSTRAINT fk_listings_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE CASCADE, 
	CONSTRAINT uq_listings_enrolment_id UNIQUE (enrolment_id), 
	CONSTRAINT uq_listings_token UNIQUE (token)
);
INSERT INTO "listings" VALUES(1,8,'001','listed',NULL,NULL,'A','97ce02c80729');
CREATE TABLE lti_columns (
	id INTEGER NOT NULL, 
	context_id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	url VARCHAR(1000), 
	CONSTRAINT pk_lti_columns PRIMARY KEY (id), 
	CONSTRAINT fk_lti_columns_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_lti_columns_context_id FOREIGN KEY(context_id) REFERENCES lti_contexts (id) ON DELETE CASCADE, 
	CONSTRAINT uq_lti_columns_context_id_url UNIQUE (context_id, url)
);
INSERT INTO "lti_columns" VALUES(1,1,1,'https://lms.example.invalid/1');
CREATE TABLE lti_contexts (
	id INTEGER NOT NULL, 
	platform_id INTEGER NOT NULL, 
	course_id INTEGER NOT NULL, 
	deployment VARCHAR(255) NOT NULL, 
	lms_id VARCHAR(255) NOT NULL, 
	columns_url VARCHAR(1000), 
	roster_url VARCHAR(1000), 
	sync_due_at DATETIME NOT NULL, 
	synced_at DATETIME, 
	sync_fault TEXT, 
	CONSTRAINT pk_lti_contexts PRIMARY KEY (id), 
	CONSTRAINT fk_lti_contexts_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_lti_contexts_platform_id FOREIGN KEY(platform_id) REFERENCES lti_platforms (id), 
	CONSTRAINT uq_lti_contexts_course_id UNIQUE (course_id), 
	CONSTRAINT uq_lti_contexts_platform_id_deployment_lms_id UNIQUE (platform_id, deployment, lms_id)
);
INSERT INTO "lti_contexts" VALUES(1,1,1,'1','course-1',NULL,NULL,'2026-10-01 12:00:00.000000',NULL,'A sample fault');
CREATE TABLE lti_deliveries (
	id INTEGER NOT NULL, 
	column_id INTEGER NOT NULL, 
	enrolment_id INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	status VARCHAR(20) NOT NULL, 
	due_at DATETIME, 
	tries INTEGER NOT NULL, 
	reason TEXT, 
	stamped_at DATETIME, 
	accepted VARCHAR(40), 
	handed_in_at DATETIME, 
	CONSTRAINT pk_lti_deliveries PRIMARY KEY (id), 
	CONSTRAINT fk_lti_deliveries_column_id FOREIGN KEY(column_id) REFERENCES lti_columns (id) ON DELETE CASCADE, 
	CONSTRAINT fk_lti_deliveries_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE CASCADE, 
	CONSTRAINT uq_lti_deliveries_column_id_enrolment_id UNIQUE (column_id, enrolment_id)
);
INSERT INTO "lti_deliveries" VALUES(1,1,5,0,'FAILED',NULL,0,'A sample reason',NULL,NULL,NULL);
CREATE TABLE lti_identities (
	id INTEGER NOT NULL, 
	platform_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	subject VARCHAR(255) NOT NULL, 
	email VARCHAR(254), 
	student_id VARCHAR(255), 
	CONSTRAINT pk_lti_identities PRIMARY KEY (id), 
	CONSTRAINT fk_lti_identities_platform_id FOREIGN KEY(platform_id) REFERENCES lti_platforms (id), 
	CONSTRAINT fk_lti_identities_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_lti_identities_platform_id_subject UNIQUE (platform_id, subject), 
	CONSTRAINT uq_lti_identities_user_id UNIQUE (user_id)
);
INSERT INTO "lti_identities" VALUES(1,1,5,'student-1','sample@example.invalid',NULL);
CREATE TABLE lti_launches (
	id INTEGER NOT NULL, 
	platform_id INTEGER NOT NULL, 
	user_id INTEGER, 
	token_hash VARCHAR(64) NOT NULL, 
	claims JSON NOT NULL, 
	has_cookies BOOLEAN NOT NULL, 
	unproved_state VARCHAR(40), 
	started_at DATETIME NOT NULL, 
	CONSTRAINT pk_lti_launches PRIMARY KEY (id), 
	CONSTRAINT fk_lti_launches_platform_id FOREIGN KEY(platform_id) REFERENCES lti_platforms (id) ON DELETE CASCADE, 
	CONSTRAINT fk_lti_launches_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_lti_launches_token_hash UNIQUE (token_hash)
);
INSERT INTO "lti_launches" VALUES(1,1,1,'sample','{}',1,'sample','2026-10-01 12:00:00.000000');
CREATE TABLE lti_links (
	id INTEGER NOT NULL, 
	context_id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	"key" VARCHAR(64) NOT NULL, 
	CONSTRAINT pk_lti_links PRIMARY KEY (id), 
	CONSTRAINT fk_lti_links_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_lti_links_context_id FOREIGN KEY(context_id) REFERENCES lti_contexts (id) ON DELETE CASCADE, 
	CONSTRAINT uq_lti_links_key_context_id UNIQUE ("key", context_id)
);
INSERT INTO "lti_links" VALUES(1,1,1,'sample');
CREATE TABLE lti_logins (
	id INTEGER NOT NULL, 
	platform_id INTEGER NOT NULL, 
	state VARCHAR(40) NOT NULL, 
	nonce VARCHAR(40) NOT NULL, 
	parameters JSON NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_lti_logins PRIMARY KEY (id), 
	CONSTRAINT fk_lti_logins_platform_id FOREIGN KEY(platform_id) REFERENCES lti_platforms (id) ON DELETE CASCADE, 
	CONSTRAINT uq_lti_logins_state UNIQUE (state)
);
INSERT INTO "lti_logins" VALUES(1,1,'sample','sample','{}','2026-10-01 12:00:00.000000');
CREATE TABLE lti_memberships (
	id INTEGER NOT NULL, 
	enrolment_id INTEGER NOT NULL, 
	identity_id INTEGER NOT NULL, 
	role VARCHAR(20) NOT NULL, 
	is_preview BOOLEAN NOT NULL, 
	on_roster BOOLEAN NOT NULL, 
	dropped BOOLEAN NOT NULL, 
	launched_at DATETIME, 
	CONSTRAINT pk_lti_memberships PRIMARY KEY (id), 
	CONSTRAINT fk_lti_memberships_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_lti_memberships_identity_id FOREIGN KEY(identity_id) REFERENCES lti_identities (id) ON DELETE CASCADE, 
	CONSTRAINT uq_lti_memberships_enrolment_id UNIQUE (enrolment_id)
);
INSERT INTO "lti_memberships" VALUES(1,5,1,'STUDENT',0,0,0,NULL);
CREATE TABLE lti_platforms (
	id INTEGER NOT NULL, 
	name VARCHAR(120) NOT NULL, 
	product VARCHAR(20) NOT NULL, 
	enabled BOOLEAN NOT NULL, 
	issuer VARCHAR(255) NOT NULL, 
	client_id VARCHAR(255) NOT NULL, 
	deployments JSON NOT NULL, 
	origins JSON NOT NULL, 
	auth_url VARCHAR(1000) NOT NULL, 
	key_set_url VARCHAR(1000) NOT NULL, 
	token_url VARCHAR(1000) NOT NULL, 
	token_audience VARCHAR(1000) NOT NULL, 
	key_set JSON NOT NULL, 
	keys_fetched_at DATETIME, 
	keys_tried_at DATETIME, 
	busy_until DATETIME, 
	CONSTRAINT pk_lti_platforms PRIMARY KEY (id), 
	CONSTRAINT uq_lti_platforms_issuer_client_id UNIQUE (issuer, client_id)
);
INSERT INTO "lti_platforms" VALUES(1,'Sample LMS','MOODLE',1,'https://lms.example.invalid','sample-client','[]','["https://lms.example.invalid"]','https://lms.example.invalid/auth','https://lms.example.invalid/jwks','https://lms.example.invalid/token','','{}',NULL,NULL,NULL);
CREATE TABLE lti_registrations (
	id INTEGER NOT NULL, 
	name VARCHAR(120) NOT NULL, 
	product VARCHAR(20) NOT NULL, 
	origins JSON NOT NULL, 
	token_hash VARCHAR(64) NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_lti_registrations PRIMARY KEY (id), 
	CONSTRAINT uq_lti_registrations_token_hash UNIQUE (token_hash)
);
INSERT INTO "lti_registrations" VALUES(1,'Sample LMS','CANVAS','["https://lms.example.invalid"]','b54ff225669b4a7ced307cc479f78103295b159ac7df41b555cb7d0023d75944','2026-10-08 12:00:00.000000');
CREATE TABLE lti_signing_keys (
	id INTEGER NOT NULL, 
	private JSON NOT NULL, 
	signs_from DATETIME NOT NULL, 
	CONSTRAINT pk_lti_signing_keys PRIMARY KEY (id)
);
INSERT INTO "lti_signing_keys" VALUES(1,'{"kty": "RSA", "key_ops": ["sign"], "n": "tYsuBffutf-2r_yuXfKTmjqSjcNPmq0ffJoOmsqKQf1iEz3DhpA0eUPAh_FQa9_zHArcajgverkTnjhZ8S_RuCBMKC2zXBGmV6FBHgzV_V2T7CWOrXUsArjkF1YfvKYA3mPI64ZWVHcU6t0fFeRQAV09gAQuu8srJjdhHf3tGPJt-IuK0dKyf3OU1v4GU4ptyHD9MifHWXivC78A6akCZMwMfsyN1AGfpEult3FQen2GG86Qo0LFVLENLlnobZVYq3cc-MNd1J3fv5Xzmzfd8Tv46qdy2TrPbkYW1Eem0ZPE8rdVZnydk5OMWBrmIRMrj5p6UUHCN_6CA2TFVBXeoQ", "e": "AQAB", "d": "BCDISOfKzHQ0i7Ig_AEDMG4o-Z9dGHii3VIFQFRCsXOq3s0i9X94KuDY2iIM0oqxHAxaSWOXdFmaytFYxOOqzuyUMkzNEJ3_A6VRRGjFbAM-DddD5fQNdXl_srSXhtIvg8KcqTO0WtZxeDW2-lnKspmwKvtCswGXrLLKHowGRQ0iku9QdGBcQZp-YNqqwBlviY2YhE8fx0BijhynuPQEtBezM3TCBAToc8LYT7vEJnvpyiy1pT9Q07TN_UbmKvI2-2iaTzrG-8NYAoZP6t6O09XatSe5JMGvBHJeCwhcveQOFcuNTwe5YBaxrTNC3d0HeNIwpXiPPgu-DGZ6HiEXUQ", "p": "5XUXxi1SRmh_MitQXqIjKS5jXdWaXCA83w1lYjbrS3FubsVLh74lnrb9KTBsO9Z30kwMAOELaQGt-NrDgJyU-l_ZinHmuRdYuPceGOMdrANrqww4U_Tzi3N_1mya8SZN-5krN1bQgHnmPdjnNeJwcGfQ3Ya_kFVnzHvGTC3ITps", "q": "yos4jKe4lUlUvd4eVqtDcjQVqlWDeneVSgd-t0_WKtSHCuWQk0ZfoCdM3uF7D4U-E-HiM39l4gcRwKvsi_6Xvl6fHA-lccJxoD1XmNsG5HssGPniUah4F3vL2wBXnmCKz4WMgBvJg9KVaVBQnQpaqCHGnJ7IPNBJWc84knhJHXM", "dp": "HJDyT8LOrmNOCpHn5JAs7nCPAFyaZgPBcEd7qrmJm4_YnsPDPngGuPaxF9KmduChdDXxfJ6HzB_gZ83cbwOPbIhITfsWLU7hxc1GGvUTeZnHarkPviwNsfvEG47Tz1fkd4E_JxmQxZ3ncyWwyz2Qn_3cu-eNq8tmK8fxDQTaHic", "dq": "NjxTdy6OOcN6IqFwxEp19AXIa2UcoNWWr00UfGevdKaWRq-0KAunHY6IggIk3sISHmbVGG8bzAuSkGI5JD-XSI2z02LJLY4guQTUCQVVcicdZs668JzJE5i9vLX5wFofsXQUbFWEf30LLzknbPXR0sXAlj3aZpZrndXkUyxMf8s", "qi": "YSj6Uv4YBTFHmX599V3jqg-A1mHPI4m57_moK8E04Dpe5LSbsWvIjH6BlTH7o6VKCvHUbgQ84_d0TUhg1mF0Gd_E3wmfluOPlv333isITROrFz1mV9qiOAWH9QRd_p8hEamXvTd7hXtctmwviOtZCm9Y5tZw438HgCZ2TAbSqJA", "kid": "tool", "alg": "RS256", "use": "sig"}','2026-10-01 12:00:00.000000');
CREATE TABLE overrides (
	id INTEGER NOT NULL, 
	problem_id INTEGER NOT NULL, 
	share DOUBLE, 
	reason TEXT NOT NULL, 
	author_id INTEGER, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT pk_overrides PRIMARY KEY (id), 
	CONSTRAINT fk_overrides_author_id FOREIGN KEY(author_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT fk_overrides_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "overrides" VALUES(1,1,0.3,'A sample override',7,'2026-10-01 12:00:00.000000');
CREATE TABLE paper_entries (
	id INTEGER NOT NULL, 
	export_id INTEGER NOT NULL, 
	enrolment_id INTEGER, 
	"row" INTEGER NOT NULL, 
	student TEXT NOT NULL, 
	version TEXT NOT NULL, 
	cells JSON NOT NULL, 
	faults JSON NOT NULL, 
	waiting BOOLEAN NOT NULL, 
	uploaded_at DATETIME NOT NULL, 
	CONSTRAINT pk_paper_entries PRIMARY KEY (id), 
	CONSTRAINT fk_paper_entries_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_paper_entries_export_id FOREIGN KEY(export_id) REFERENCES exports (id) ON DELETE CASCADE
);
INSERT INTO "paper_entries" VALUES(1,1,NULL,2,'Sample','x','{"1a": "", "1b": "", "1c": "", "1d": "", "1e": ""}','{"student": "Unknown."}',0,'2026-10-01 12:00:00.000000');
CREATE TABLE paper_versions (
	id INTEGER NOT NULL, 
	export_id INTEGER NOT NULL, 
	code VARCHAR(8) NOT NULL, 
	data JSON NOT NULL, 
	CONSTRAINT pk_paper_versions PRIMARY KEY (id), 
	CONSTRAINT fk_paper_versions_export_id FOREIGN KEY(export_id) REFERENCES exports (id) ON DELETE CASCADE, 
	CONSTRAINT uq_paper_versions_export_id_code UNIQUE (export_id, code)
);
INSERT INTO "paper_versions" VALUES(1,1,'BBB-BBB','{"problems": [{"family": "simple-span", "version": 1, "seed": 48151623420011223344556677889, "level": 1, "units": "si", "title": "A simple span", "shape": "uniform load", "statement": "A beam of rigidity $EI$ spans 7 m and carries 13 kN/m.", "structure": null, "figure": "<svg viewBox=\"0 0 90 10\" role=\"img\" aria-label=\"A beam\"><path d=\"M5 5h80v1H5\"/></svg>", "description": "A level beam on a pin and a roller.", "parts": [{"id": "R", "label": "Reaction $R$, upward positive", "kind": "number", "answer": 45.5, "unit": "kN", "query": null, "scale": 45.5, "axial": false, "exact": false, "step": "R", "factor": 1.0}, {"id": "M", "label": "Midspan moment $M$, sagging positive", "kind": "number", "answer": 79.625, "unit": "kN\u00b7m", "query": null, "scale": 79.625, "axial": false, "exact": false, "step": "M", "factor": 1.0}, {"id": "theta", "label": "Size of the end slope", "kind": "expression", "answer": "4459/(24*EI)", "unit": "", "symbols": {"EI": [1000, 9000]}, "step": null, "factor": 1.0}, {"id": "sense", "label": "The beam", "kind": "choice", "answer": ["b"], "options": [{"id": "a", "text": "hogs"}, {"id": "b", "text": "sags"}], "multiple": false}, {"id": "zero", "label": "At midspan these vanish", "kind": "choice", "answer": ["a", "c"], "options": [{"id": "a", "text": "shear"}, {"id": "b", "text": "moment"}, {"id": "c", "text": "slope"}], "multiple": true}], "solution": [{"type": "heading", "text": "Share the load between the supports"}, {"type": "maths", "chain": ["R", "w*L/2", "45.5"], "unit": "kN"}], "hints": [[{"type": "text", "text": "Use symmetry."}], [{"type": "text", "text": "Cut it at midspan."}]], "working": {"givens": {"w": 13.0, "L": 7.0}, "symbols": [], "steps": [{"name": "R", "formula": "w*L/2"}, {"name": "M", "formula": "R*L/4"}]}, "mistakes": [{"id": "whole-load", "message": "One support was given the whole load.", "swaps": {"R": "w*L"}}]}]}');
CREATE TABLE password_resets (
	id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	issuer_id INTEGER, 
	token_hash VARCHAR(64) NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_password_resets PRIMARY KEY (id), 
	CONSTRAINT fk_password_resets_issuer_id FOREIGN KEY(issuer_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT fk_password_resets_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_password_resets_token_hash UNIQUE (token_hash), 
	CONSTRAINT uq_password_resets_user_id UNIQUE (user_id)
);
INSERT INTO "password_resets" VALUES(1,4,7,'05bd0ce2d71734d242b67cd4dd14cdb5c6b21b6eaf8e6ce4e46de965bb00a9a7','2026-10-03 12:00:00.000000');
CREATE TABLE portal_secret (
	id INTEGER NOT NULL, 
	"key" VARCHAR(200), 
	fingerprint VARCHAR(32) NOT NULL, 
	CONSTRAINT pk_portal_secret PRIMARY KEY (id)
);
INSERT INTO "portal_secret" VALUES(1,'6578a6ff1c612abcff4fd2de111fab8b0dc0f2c81bc90b07e06150a50b078cd1','f4ea547fc733acc05a02a97a49d6b423');
CREATE TABLE regrade_effects (
	id INTEGER NOT NULL, 
	regrade_id INTEGER NOT NULL, 
	problem_id INTEGER NOT NULL, 
	"before" DOUBLE NOT NULL, 
	"after" DOUBLE NOT NULL, 
	kept DOUBLE, 
	CONSTRAINT pk_regrade_effects PRIMARY KEY (id), 
	CONSTRAINT fk_regrade_effects_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE, 
	CONSTRAINT fk_regrade_effects_regrade_id FOREIGN KEY(regrade_id) REFERENCES regrades (id) ON DELETE CASCADE, 
	CONSTRAINT uq_regrade_effects_regrade_id_problem_id UNIQUE (regrade_id, problem_id)
);
INSERT INTO "regrade_effects" VALUES(1,1,1,0.5,0.5,0.5);
CREATE TABLE regrades (
	id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	kind VARCHAR(20) NOT NULL, 
	details JSON NOT NULL, 
	item_id INTEGER, 
	family VARCHAR(120), 
	part_id VARCHAR(120), 
	problem_id INTEGER, 
	summary TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	may_lower BOOLEAN NOT NULL, 
	author_id INTEGER, 
	applied_at DATETIME NOT NULL, 
	undoes_id INTEGER, 
	undone_at DATETIME, 
	CONSTRAINT pk_regrades PRIMARY KEY (id), 
	CONSTRAINT fk_regrades_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_regrades_author_id FOREIGN KEY(author_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT fk_regrades_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE, 
	CONSTRAINT fk_regrades_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE, 
	CONSTRAINT fk_regrades_undoes_id FOREIGN KEY(undoes_id) REFERENCES regrades (id) ON DELETE CASCADE, 
	CONSTRAINT uq_regrades_undoes_id UNIQUE (undoes_id)
);
INSERT INTO "regrades" VALUES(1,1,'TOLERANCE','{"percent": 2.0}',NULL,NULL,NULL,NULL,'Every problem: mark answers correct within 2%','A sample regrade',0,7,'2026-10-01 12:00:00.000000',NULL,NULL);
INSERT INTO "regrades" VALUES(2,1,'KEY','{"answer": 61.7}',1,NULL,'M',1,'Problem 1, one variant: correct the key of part (b) to 61.7 kN·m','A sample key',0,7,'2026-10-01 12:00:00.000000',NULL,NULL);
CREATE TABLE rehearsals (
	id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	digest VARCHAR(64) NOT NULL, 
	proposal JSON NOT NULL, 
	attempts INTEGER NOT NULL, 
	marked INTEGER NOT NULL, 
	reached INTEGER NOT NULL, 
	finished BOOLEAN NOT NULL, 
	begun_at DATETIME NOT NULL, 
	CONSTRAINT pk_rehearsals PRIMARY KEY (id), 
	CONSTRAINT fk_rehearsals_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	CONSTRAINT uq_rehearsals_digest UNIQUE (digest)
);
INSERT INTO "rehearsals" VALUES(1,1,'sample','{}',1,1,1,1,'2026-10-01 12:00:00.000000');
CREATE TABLE rehearsed_marks (
	id INTEGER NOT NULL, 
	rehearsal_id INTEGER NOT NULL, 
	problem_id INTEGER NOT NULL, 
	remarks JSON NOT NULL, 
	CONSTRAINT pk_rehearsed_marks PRIMARY KEY (id), 
	CONSTRAINT fk_rehearsed_marks_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE, 
	CONSTRAINT fk_rehearsed_marks_rehearsal_id FOREIGN KEY(rehearsal_id) REFERENCES rehearsals (id) ON DELETE CASCADE, 
	CONSTRAINT uq_rehearsed_marks_rehearsal_id_problem_id UNIQUE (rehearsal_id, problem_id)
);
INSERT INTO "rehearsed_marks" VALUES(1,1,1,'{}');
CREATE TABLE sittings (
	id INTEGER NOT NULL, 
	assignment_id INTEGER NOT NULL, 
	enrolment_id INTEGER NOT NULL, 
	started_at DATETIME NOT NULL, 
	ends_at DATETIME NOT NULL, 
	finished_at DATETIME, 
	CONSTRAINT pk_sittings PRIMARY KEY (id), 
	CONSTRAINT fk_sittings_assignment_id FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_sittings_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE CASCADE, 
	CONSTRAINT uq_sittings_assignment_id_enrolment_id UNIQUE (assignment_id, enrolment_id)
);
INSERT INTO "sittings" VALUES(1,3,9,'2026-10-01 12:00:00.000000','2026-10-01 12:50:00.000000','2026-10-01 12:00:00.000000');
CREATE TABLE spare_variants (
	id INTEGER NOT NULL, 
	item_id INTEGER NOT NULL, 
	recipe VARCHAR(32) NOT NULL, 
	title VARCHAR(200) NOT NULL, 
	shape TEXT NOT NULL, 
	seed VARCHAR(40) NOT NULL, 
	data JSON NOT NULL, 
	CONSTRAINT pk_spare_variants PRIMARY KEY (id), 
	CONSTRAINT fk_spare_variants_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE
);
INSERT INTO "spare_variants" VALUES(1,1,'sample','sample','sample','sample','{}');
CREATE TABLE tallies (
	id INTEGER NOT NULL, 
	"key" VARCHAR(64) NOT NULL, 
	tries INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_tallies PRIMARY KEY (id), 
	CONSTRAINT uq_tallies_key UNIQUE ("key")
);
INSERT INTO "tallies" VALUES(1,'af9a5a4d862d27c7e579c059e99b9e00d296da19362b61ba137c2a8f43c19c44',1,'2026-10-01 12:15:00.000000');
INSERT INTO "tallies" VALUES(2,'435ed0ffaa2a7fb8ee745c098407acdbe038b24cafe38b0e8be2a2f7b6fd4db1',1,'2026-10-01 12:15:00.000000');
CREATE TABLE template_versions (
	id INTEGER NOT NULL, 
	template_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	source TEXT NOT NULL, 
	fault TEXT, 
	author_id INTEGER, 
	saved_at DATETIME NOT NULL, 
	CONSTRAINT pk_template_versions PRIMARY KEY (id), 
	CONSTRAINT fk_template_versions_author_id FOREIGN KEY(author_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT fk_template_versions_template_id FOREIGN KEY(template_id) REFERENCES templates (id) ON DELETE CASCADE, 
	CONSTRAINT uq_template_versions_template_id_number UNIQUE (template_id, number)
);
INSERT INTO "template_versions" VALUES(1,1,1,'title: x','A sample fault',NULL,'2026-10-01 12:00:00.000000');
CREATE TABLE templates (
	id INTEGER NOT NULL, 
	course_id INTEGER NOT NULL, 
	family VARCHAR(80) NOT NULL, 
	title VARCHAR(200) NOT NULL, 
	summary TEXT NOT NULL, 
	level INTEGER NOT NULL, 
	units VARCHAR(8) NOT NULL, 
	figure TEXT NOT NULL, 
	latest INTEGER NOT NULL, 
	in_use INTEGER, 
	edition INTEGER NOT NULL, 
	CONSTRAINT pk_templates PRIMARY KEY (id), 
	CONSTRAINT fk_templates_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT uq_templates_course_id_family UNIQUE (course_id, family)
);
INSERT INTO "templates" VALUES(1,1,'template-sample','Sample span','',1,'si','<svg/>',1,NULL,1);
CREATE TABLE users (
	id INTEGER NOT NULL, 
	name VARCHAR(120) NOT NULL, 
	email VARCHAR(254), 
	password_hash VARCHAR(255), 
	sign_in_key VARCHAR(32) NOT NULL, 
	is_administrator BOOLEAN NOT NULL, 
	can_create_courses BOOLEAN NOT NULL, 
	is_sample BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_users PRIMARY KEY (id), 
	CONSTRAINT uq_users_email UNIQUE (email), 
	CONSTRAINT uq_users_sign_in_key UNIQUE (sign_in_key)
);
INSERT INTO "users" VALUES(1,'Sample Person 0001','sample1@example.invalid','pbkdf2:sha256:1$J4b8Fe8L0t0CoT79$a390e55c67d80dcaa3dc5aceec9cd0e601f55506218d75b34da46914af275321','642393167c42c172bc667aa159bd537c',0,1,0,'2026-10-01 12:00:00.000000');
INSERT INTO "users" VALUES(2,'Sample Person 0002','sample2@example.invalid','pbkdf2:sha256:1$WJqAb5n0Bkrdzajq$35ae77ea21e5356d48ac6f04e3ac30a4e03da129f868a9c6842a511701b25e54','92c12e0750aba844ad30f0ef2a092b39',1,1,0,'2026-10-01 12:00:00.000000');
INSERT INTO "users" VALUES(3,'Sample Person 0003','sample3@example.invalid','pbkdf2:sha256:1$4IHi9UOTRY4TKb4I$4e440fd376ec5c62a44e9a73d17e713ec0e602b6867e9dc8aa9d5896b022adc6','2d64968a0a47841e1aef035a55edf36f',0,0,0,'2026-10-01 12:00:00.000000');
INSERT INTO "users" VALUES(4,'Sample Person 0004','sample4@example.invalid','pbkdf2:sha256:1$jlit1Qz7AKWvU3zt$69dc73395ee47419cb877f0fc9b89a34ef61b9fcb04372a2203b9c01ce715d68','e821b9320263908d1c64af54dbb82be1',0,0,0,'2026-10-01 12:00:00.000000');
INSERT INTO "users" VALUES(5,'Sample Person 0005','sample5@example.invalid','pbkdf2:sha256:1$e7jZCxXGyTnuquSb$61d587dfe1cd1bccfb2bac2b5d5c139258409e9a5aa709b0efefcc2e1144c54a','c769e3a480953b9c5c19e55bfe14df77',0,0,0,'2026-10-01 12:00:00.000000');
INSERT INTO "users" VALUES(6,'Sample Person 0006','sample6@example.invalid','pbkdf2:sha256:1$tJ5g5OXiyT2KCENK$136a31206d923c92213b737654987e63c362bd979a6d5dea30fa84d17de5b404','34b854a8f6a1facd4c8598070c277b0c',0,0,0,'2026-10-01 12:00:00.000000');
INSERT INTO "users" VALUES(7,'Sample Person 0007','sample7@example.invalid','pbkdf2:sha256:1$6YBEzKsp4gPz4wqY$84b7fb7100401a737ce8794ddf54d90060dfd368f31579dd8eadf690de0eac34','fb556ccbb8079736aaa0302ff6eed405',0,1,0,'2026-10-01 12:00:00.000000');
INSERT INTO "users" VALUES(8,'Sample Listed',NULL,NULL,'91c6d91d71ae19e0b45e93e087f50664',0,0,0,'2026-10-01 12:00:00.000000');
INSERT INTO "users" VALUES(9,'Sample Student','student@example.invalid','pbkdf2:sha256:1$oiRTzqHWFdiK4oqs$8e09e3dd1d4825feae9e83086a41b653c1b5023aeb848f4099f3fb544fd93873','c31afec77a94f5005dcc890e987a3ecb',0,0,0,'2026-10-01 12:00:00.000000');
CREATE TABLE variants (
	id INTEGER NOT NULL, 
	problem_id INTEGER NOT NULL, 
	seed VARCHAR(40) NOT NULL, 
	data JSON NOT NULL, 
	CONSTRAINT pk_variants PRIMARY KEY (id), 
	CONSTRAINT fk_variants_problem_id FOREIGN KEY(problem_id) REFERENCES issued_problems (id) ON DELETE CASCADE, 
	CONSTRAINT uq_variants_problem_id UNIQUE (problem_id)
);
INSERT INTO "variants" VALUES(1,1,'48151623420011223344556677889','{"family": "simple-span", "version": 1, "seed": 48151623420011223344556677889, "level": 1, "units": "si", "title": "A simple span", "shape": "uniform load", "statement": "A beam of rigidity $EI$ spans 7 m and carries 13 kN/m.", "structure": null, "figure": "<svg viewBox=\"0 0 90 10\" role=\"img\" aria-label=\"A beam\"><path d=\"M5 5h80v1H5\"/></svg>", "description": "A level beam on a pin and a roller.", "parts": [{"id": "R", "label": "Reaction $R$, upward positive", "kind": "number", "answer": 45.5, "unit": "kN", "query": null, "scale": 45.5, "axial": false, "exact": false, "step": "R", "factor": 1.0}, {"id": "M", "label": "Midspan moment $M$, sagging positive", "kind": "number", "answer": 79.625, "unit": "kN\u00b7m", "query": null, "scale": 79.625, "axial": false, "exact": false, "step": "M", "factor": 1.0}, {"id": "theta", "label": "Size of the end slope", "kind": "expression", "answer": "4459/(24*EI)", "unit": "", "symbols": {"EI": [1000, 9000]}, "step": null, "factor": 1.0}, {"id": "sense", "label": "The beam", "kind": "choice", "answer": ["b"], "options": [{"id": "a", "text": "hogs"}, {"id": "b", "text": "sags"}], "multiple": false}, {"id": "zero", "label": "At midspan these vanish", "kind": "choice", "answer": ["a", "c"], "options": [{"id": "a", "text": "shear"}, {"id": "b", "text": "moment"}, {"id": "c", "text": "slope"}], "multiple": true}], "solution": [{"type": "heading", "text": "Share the load between the supports"}, {"type": "maths", "chain": ["R", "w*L/2", "45.5"], "unit": "kN"}], "hints": [[{"type": "text", "text": "Use symmetry."}], [{"type": "text", "text": "Cut it at midspan."}]], "working": {"givens": {"w": 13.0, "L": 7.0}, "symbols": [], "steps": [{"name": "R", "formula": "w*L/2"}, {"name": "M", "formula": "R*L/4"}]}, "mistakes": [{"id": "whole-load", "message": "One support was given the whole load.", "swaps": {"R": "w*L"}}]}');
INSERT INTO "variants" VALUES(2,2,'48151623420011223344556677889','{"family": "simple-span", "version": 1, "seed": 48151623420011223344556677889, "level": 1, "units": "si", "title": "A simple span", "shape": "uniform load", "statement": "A beam of rigidity $EI$ spans 7 m and carries 13 kN/m.", "structure": null, "figure": "<svg viewBox=\"0 0 90 10\" role=\"img\" aria-label=\"A beam\"><path d=\"M5 5h80v1H5\"/></svg>", "description": "A level beam on a pin and a roller.", "parts": [{"id": "R", "label": "Reaction $R$, upward positive", "kind": "number", "answer": 45.5, "unit": "kN", "query": null, "scale": 45.5, "axial": false, "exact": false, "step": "R", "factor": 1.0}, {"id": "M", "label": "Midspan moment $M$, sagging positive", "kind": "number", "answer": 79.625, "unit": "kN\u00b7m", "query": null, "scale": 79.625, "axial": false, "exact": false, "step": "M", "factor": 1.0}, {"id": "theta", "label": "Size of the end slope", "kind": "expression", "answer": "4459/(24*EI)", "unit": "", "symbols": {"EI": [1000, 9000]}, "step": null, "factor": 1.0}, {"id": "sense", "label": "The beam", "kind": "choice", "answer": ["b"], "options": [{"id": "a", "text": "hogs"}, {"id": "b", "text": "sags"}], "multiple": false}, {"id": "zero", "label": "At midspan these vanish", "kind": "choice", "answer": ["a", "c"], "options": [{"id": "a", "text": "shear"}, {"id": "b", "text": "moment"}, {"id": "c", "text": "slope"}], "multiple": true}], "solution": [{"type": "heading", "text": "Share the load between the supports"}, {"type": "maths", "chain": ["R", "w*L/2", "45.5"], "unit": "kN"}], "hints": [[{"type": "text", "text": "Use symmetry."}], [{"type": "text", "text": "Cut it at midspan."}]], "working": {"givens": {"w": 13.0, "L": 7.0}, "symbols": [], "steps": [{"name": "R", "formula": "w*L/2"}, {"name": "M", "formula": "R*L/4"}]}, "mistakes": [{"id": "whole-load", "message": "One support was given the whole load.", "swaps": {"R": "w*L"}}]}');
INSERT INTO "variants" VALUES(3,3,'28467742615166426049081528314','{"family": "propped-cantilever", "version": 1, "seed": 28467742615166426049081528314, "level": 2, "units": "si", "title": "Propped cantilever", "shape": "data: numbers, loads: point + point, overhang: none, prop: rigid, asks for M(x): no", "statement": "The beam is fixed at A and propped at B. $EI$ is constant. Use the method of consistent deformation.", "structure": {"units": {"force": "kN", "length": "m"}, "nodes": {"A": [0.0, 0.0], "B": [8.0, 0.0]}, "members": {"AB": {"from": "A", "to": "B"}}, "supports": {"A": "fixed", "B": "roller"}, "loads": [{"member": "AB", "at": 3.0, "fy": -100.0}, {"member": "AB", "at": 6.0, "fy": -40.0}]}, "figure": "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-38 -80 586 153\" width=\"586\" height=\"153\" role=\"img\"><title>The beam</title><desc>A horizontal beam runs from A, on the left, to B. B is 8 m to the right of A. At A there is a fixed support. At B there is a roller that reacts vertically. On AB, 3 m from A, a force of 100 kN acts downward. On AB, 6 m from A, a force of 40 kN acts downward.</desc><rect x=\"-38\" y=\"-80\" width=\"586\" height=\"153\" fill=\"#fff\"/><g stroke-linejoin=\"round\"><path fill=\"none\" stroke=\"#a8b0b9\" stroke-width=\"0.8\" d=\"M0.0 65.5 0.0 27.0M191.3 65.5 191.3 6.0M382.5 65.5 382.5 6.0M510.0 65.5 510.0 36.5\"/><path fill=\"none\" stroke=\"#57606a\" stroke-width=\"1\" d=\"M0.0 60.5 510.0 60.5\"/><path fill=\"none\" stroke=\"#57606a\" stroke-width=\"1.6\" d=\"M-3.5 64.0 3.5 57.0M187.8 64.0 194.8 57.0M379.0 64.0 386.0 57.0M506.5 64.0 513.5 57.0\"/><path fill=\"none\" stroke=\"#57606a\" stroke-width=\"1.1\" d=\"M-2.2 -18.0 -9.2 -24.0M-2.2 -12.0 -9.2 -18.0M-2.2 -6.0 -9.2 -12.0M-2.2 0.0 -9.2 -6.0M-2.2 6.0 -9.2 0.0M-2.2 12.0 -9.2 6.0M-2.2 18.0 -9.2 12.0M-2.2 24.0 -9.2 18.0M498.0 26.5 492.0 33.5M504.0 26.5 498.0 33.5M510.0 26.5 504.0 33.5M516.0 26.5 510.0 33.5M522.0 26.5 516.0 33.5M528.0 26.5 522.0 33.5\"/><path fill=\"#e3e7eb\" stroke=\"#1c2128\" stroke-width=\"1.5\" d=\"M510.0 1.0 521.0 18.0 499.0 18.0ZM500.5 22.2a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0ZM512.5 22.2a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0Z\"/><path fill=\"none\" stroke=\"#1c2128\" stroke-width=\"1.6\" d=\"M-2.2 -24.0 -2.2 24.0M492.0 26.5 528.0 26.5\"/><path fill=\"none\" stroke=\"#1c2128\" stroke-width=\"5\" stroke-linecap=\"round\" d=\"M0.0 0.0 510.0 0.0\"/><path fill=\"#b3261e\" stroke=\"none\" stroke-width=\"0\" d=\"M191.3 -3.5 195.8 -15.5 186.7 -15.5ZM382.5 -3.5 387.1 -15.5 377.9 -15.5Z\"/><path fill=\"none\" stroke=\"#b3261e\" stroke-width=\"2.4\" d=\"M191.3 -51.5 191.3 -14.5M382.5 -51.5 382.5 -14.5\"/><path fill=\"#1c2128\" stroke=\"none\" stroke-width=\"0\" d=\"M0.0 24.0 -3.0 24.0 -3.0 -24.0 0.0 -24.0Z\"/></g><g font-family=\"Arial, Helvetica, ''Liberation Sans'', sans-serif\" font-size=\"16\" text-anchor=\"middle\"><text x=\"191.3\" y=\"-58.0\" fill=\"#b3261e\">100 kN</text><text x=\"382.5\" y=\"-58.0\" fill=\"#b3261e\">40 kN</text><text x=\"-19.6\" y=\"19.0\" fill=\"#1c2128\"><tspan font-weight=\"bold\">A</tspan></text><text x=\"529.6\" y=\"19.0\" fill=\"#1c2128\"><tspan font-weight=\"bold\">B</tspan></text><text x=\"95.6\" y=\"55.0\" fill=\"#57606a\">3 m</text><text x=\"286.9\" y=\"55.0\" fill=\"#57606a\">3 m</text><text x=\"446.3\" y=\"55.0\" fill=\"#57606a\">2 m</text></g></svg>", "description": "A horizontal beam runs from A, on the left, to B. B is 8 m to the right of A. At A there is a fixed support. At B there is a roller that reacts vertically. On AB, 3 m from A, a force of 100 kN acts downward. On AB, 6 m from A, a force of 40 kN acts downward.", "parts": [{"id": "R_B", "label": "Prop reaction $R_B$ (upward positive)", "unit": "kN", "query": "reaction_y(B)", "step": "R_B", "factor": 1.0, "kind": "number", "answer": 43.76953125, "scale": 100.0, "axial": false, "exact": false}, {"id": "R_A", "label": "Vertical reaction $R_A$ (upward positive)", "unit": "kN", "query": "reaction_y(A)", "step": "R_A", "factor": 1.0, "kind": "number", "answer": 96.23046875, "scale": 100.0, "axial": false, "exact": false}, {"id": "M_A", "label": "Fixing moment $M_A$ on the beam (anticlockwise positive)", "unit": "kN\u00b7m", "query": "reaction_m(A)", "step": "M_A", "factor": 1.0, "kind": "number", "answer": 189.84375, "scale": 189.84375, "axial": false, "exact": false}, {"id": "M_max", "label": "Largest sagging moment (positive)", "unit": "kN\u00b7m", "query": "max_moment(AB)", "step": "M_max", "factor": 1.0, "kind": "number", "answer": 98.84765625, "scale": 189.84375, "axial": false, "exact": false}, {"id": "x_c", "label": "Position of the point of contraflexure nearest A (distance from A)", "unit": "m", "query": "contraflexure(AB)", "step": "x_c", "factor": 1.0, "kind": "number", "answer": 1.97280292267, "scale": 8.0, "axial": false, "exact": false}, {"id": "shear_diagram", "label": "Shear force diagram (positive when the forces to the left add up to an upward one)", "kind": "diagram", "quantity": "shear", "unit": "kN", "length_unit": "m", "length": 8.0, "positive": "above", "span_in_figure": [0.0648, 0.9352], "answer": [{"from": 0.0, "to": 3.0, "terms": [96.23046875]}, {"from": 3.0, "to": 6.0, "terms": [-3.76953125]}, {"from": 6.0, "to": 8.0, "terms": [-43.76953125]}], "words": {"name": "shear", "jumps": "Only a point load or a reaction makes it jump.", "peaks": "The shear peaks where the load passes through zero.", "places": [{"x": 0.0, "where": "at support A"}, {"x": 8.0, "where": "at support B"}, {"x": 3.0, "where": "under the 100 kN load"}, {"x": 6.0, "where": "under the 40 kN load"}], "shapes": [{"x": 0.0, "why": "With no load along it, the shear is level."}, {"x": 3.0, "why": "With no load along it, the shear is level."}, {"x": 6.0, "why": "With no load along it, the shear is level."}]}, "reactions": {"R_B": 8.0, "R_A": 0.0}}, {"id": "moment_diagram", "label": "Bending moment diagram (sagging positive)", "kind": "diagram", "quantity": "moment", "unit": "kN\u00b7m", "length_unit": "m", "length": 8.0, "positive": "above", "span_in_figure": [0.0648, 0.9352], "answer": [{"from": 0.0, "to": 3.0, "terms": [-189.84375, 96.23046875]}, {"from": 3.0, "to": 6.0, "terms": [98.84765625, -3.76953125]}, {"from": 6.0, "to": 8.0, "terms": [87.5390625, -43.76953125]}], "words": {"name": "moment", "jumps": "Only a couple makes it jump.", "peaks": "The moment peaks where the shear passes through zero.", "places": [{"x": 0.0, "where": "at support A"}, {"x": 8.0, "where": "at support B", "why": "The moment is zero at B, where the beam is free to rotate."}, {"x": 3.0, "where": "under the 100 kN load"}, {"x": 6.0, "where": "under the 40 kN load"}], "shapes": [{"x": 0.0, "why": "With no load along it, the moment is a straight line whose slope is the shear."}, {"x": 3.0, "why": "With no load along it, the moment is a straight line whose slope is the shear."}, {"x": 6.0, "why": "With no load along it, the moment is a straight line whose slope is the shear."}]}, "follows": "shear_diagram"}], "solution": [{"type": "heading", "text": "Release the prop"}, {"type": "text", "text": "The beam has one more reaction than statics can find. Take the prop\u2019s reaction $R_B$ as the redundant and remove it, which leaves a cantilever with B at $L = 8$ m from the fixed end. Find how far each load deflects B downward."}, {"type": "figure", "svg": "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-38 -80 566 146\" width=\"566\" height=\"146\" role=\"img\"><title>The beam</title><desc>A horizontal beam runs from A, on the left, to B. B is 8 m to the right of A. At A there is a fixed support. On AB, 3 m from A, a force of 100 kN acts downward. On AB, 6 m from A, a force of 40 kN acts downward.</desc><rect x=\"-38\" y=\"-80\" width=\"566\" height=\"146\" fill=\"#fff\"/><g stroke-linejoin=\"round\"><path fill=\"none\" stroke=\"#a8b0b9\" stroke-width=\"0.8\" d=\"M0.0 58.0 0.0 27.0M191.3 58.0 191.3 6.0M382.5 58.0 382.5 6.0M510.0 58.0 510.0 29.0\"/><path fill=\"none\" stroke=\"#57606a\" stroke-width=\"1\" d=\"M0.0 53.0 510.0 53.0\"/><path fill=\"none\" stroke=\"#57606a\" stroke-width=\"1.6\" d=\"M-3.5 56.5 3.5 49.5M187.8 56.5 194.8 49.5M379.0 56.5 386.0 49.5M506.5 56.5 513.5 49.5\"/><path fill=\"none\" stroke=\"#57606a\" stroke-width=\"1.1\" d=\"M-2.2 -18.0 -9.2 -24.0M-2.2 -12.0 -9.2 -18.0M-2.2 -6.0 -9.2 -12.0M-2.2 0.0 -9.2 -6.0M-2.2 6.0 -9.2 0.0M-2.2 12.0 -9.2 6.0M-2.2 18.0 -9.2 12.0M-2.2 24.0 -9.2 18.0\"/><path fill=\"none\" stroke=\"#1c2128\" stroke-width=\"1.6\" d=\"M-2.2 -24.0 -2.2 24.0\"/><path fill=\"none\" stroke=\"#1c2128\" stroke-width=\"5\" stroke-linecap=\"round\" d=\"M0.0 0.0 510.0 0.0\"/><path fill=\"#b3261e\" stroke=\"none\" stroke-width=\"0\" d=\"M191.3 -3.5 195.8 -15.5 186.7 -15.5ZM382.5 -3.5 387.1 -15.5 377.9 -15.5Z\"/><path fill=\"none\" stroke=\"#b3261e\" stroke-width=\"2.4\" d=\"M191.3 -51.5 191.3 -14.5M382.5 -51.5 382.5 -14.5\"/><path fill=\"#1c2128\" stroke=\"none\" stroke-width=\"0\" d=\"M0.0 24.0 -3.0 24.0 -3.0 -24.0 0.0 -24.0Z\"/></g><g font-family=\"Arial, Helvetica, ''Liberation Sans'', sans-serif\" font-size=\"16\" text-anchor=\"middle\"><text x=\"191.3\" y=\"-58.0\" fill=\"#b3261e\">100 kN</text><text x=\"382.5\" y=\"-58.0\" fill=\"#b3261e\">40 kN</text><text x=\"-19.6\" y=\"19.0\" fill=\"#1c2128\"><tspan font-weight=\"bold\">A</tspan></text><text x=\"510.0\" y=\"23.0\" fill=\"#1c2128\"><tspan font-weight=\"bold\">B</tspan></text><text x=\"95.6\" y=\"47.5\" fill=\"#57606a\">3 m</text><text x=\"286.9\" y=\"47.5\" fill=\"#57606a\">3 m</text><text x=\"446.3\" y=\"47.5\" fill=\"#57606a\">2 m</text></g></svg>", "caption": "The released cantilever"}, {"type": "text", "text": "Under the point load $P_1 = 100$ kN at $a_1 = 3$ m from A:"}, {"type": "maths", "chain": ["Delta_1", "P_1*a_1^2*(3*L - a_1)/(6*EI)", "100*3^2*(3*8 - 3)/(6*EI)", "3150/EI"], "unit": "kN\u00b7m\u00b3"}, {"type": "text", "text": "Under the point load $P_2 = 40$ kN at $a_2 = 6$ m from A:"}, {"type": "maths", "chain": ["Delta_2", "P_2*a_2^2*(3*L - a_2)/(6*EI)", "40*6^2*(3*8 - 6)/(6*EI)", "4320/EI"], "unit": "kN\u00b7m\u00b3"}, {"type": "text", "text": "Together:"}, {"type": "maths", "chain": ["Delta_B", "Delta_1 + Delta_2", "3150/EI + 4320/EI", "7470/EI"], "unit": "kN\u00b7m\u00b3"}, {"type": "heading", "text": "Close the gap"}, {"type": "text", "text": "A unit upward force at B lifts the cantilever there by"}, {"type": "maths", "chain": ["f_BB", "L^3/(3*EI)", "8^3/(3*EI)", "170.7/EI"], "unit": "m\u00b3"}, {"type": "text", "text": "The prop does not move, so $Delta_B - R_B*f_BB = 0$."}, {"type": "maths", "chain": ["R_B", "Delta_B/f_BB", "(7470/EI)/(170.7/EI)", "43.77"], "unit": "kN"}, {"type": "heading", "text": "Reactions at the fixed end"}, {"type": "text", "text": "Vertical equilibrium gives the upward reaction at A."}, {"type": "maths", "chain": ["R_A", "P_1 + P_2 - R_B", "100 + 40 - 43.77", "96.23"], "unit": "kN"}, {"type": "text", "text": "Moments about A give the fixing moment, positive when it acts anticlockwise on the beam."}, {"type": "maths", "chain": ["M_A", "P_1*a_1 + P_2*a_2 - R_B*L", "100*3 + 40*6 - 43.77*8", "189.8"], "unit": "kN\u00b7m"}, {"type": "heading", "text": "Shear and bending moment"}, {"type": "text", "text": "Measure $x$ from A, and sum the forces and their moments to the left of a section. Sagging is positive."}, {"type": "text", "text": "For $0 < x < 3$ m:"}, {"type": "maths", "chain": ["V_1", "R_A", "96.23"], "unit": "kN"}, {"type": "maths", "chain": ["M_1", "-M_A + R_A*x", "-189.8 + 96.23*x"], "unit": "kN\u00b7m"}, {"type": "text", "text": "For $3 < x < 6$ m:"}, {"type": "maths", "chain": ["V_2", "R_A - P_1", "96.23 - 100", "-3.77"], "unit": "kN"}, {"type": "maths", "chain": ["M_2", "-M_A + R_A*x - P_1*(x - a_1)", "-189.8 + 96.23*x - 100*(x - 3)", "110.2 - 3.77*x"], "unit": "kN\u00b7m"}, {"type": "text", "text": "For $6 < x < 8$ m:"}, {"type": "maths", "chain": ["V_3", "R_A - P_1 - P_2", "96.23 - 100 - 40", "-43.77"], "unit": "kN"}, {"type": "maths", "chain": ["M_3", "-M_A + R_A*x - P_1*(x - a_1) - P_2*(x - a_2)", "-189.8 + 96.23*x - 100*(x - 3) - 40*(x - 6)", "350.2 - 43.77*x"], "unit": "kN\u00b7m"}, {"type": "heading", "text": "Largest sagging moment"}, {"type": "text", "text": "Look where the shear changes sign."}, {"type": "text", "text": "Compare its values at the loads, ends and any zero of shear: it peaks at $a_1 = 3$ m from A."}, {"type": "maths", "chain": ["M_max", "at(M_1, x, a_1)", "at(-189.8 + 96.23*x, x, 3)", "98.85"], "unit": "kN\u00b7m"}, {"type": "heading", "text": "Point of contraflexure"}, {"type": "text", "text": "The curvature reverses where the bending moment passes through zero."}, {"type": "text", "text": "The moment changes sign in $0 < x < 3$."}, {"type": "maths", "chain": ["-189.8 + 96.23*x", "0"]}, {"type": "maths", "chain": ["x_c", "1.973"], "unit": "m"}, {"type": "heading", "text": "The structure\u2019s response"}, {"type": "figure", "svg": "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-18 -121 546 215\" width=\"546\" height=\"215\" role=\"img\"><title>Shear force (kN), positive drawn above the line</title><desc>Shear force (kN), positive drawn above the line. The value is 96.23 from A to 3 m to the right of A, \u22123.77 from 3 m to the right of A to 6 m to the right of A and \u221243.77 from 6 m to the right of A to B.</desc><rect x=\"-18\" y=\"-121\" width=\"546\" height=\"215\" fill=\"#fff\"/><g stroke-linejoin=\"round\"><path fill=\"#d9e8f7\" stroke=\"none\" stroke-width=\"0\" d=\"M0.0 0.0 0.0 -92.8 191.3 -92.8 191.3 0.0Z\"/><path fill=\"#f9e3d3\" stroke=\"none\" stroke-width=\"0\" d=\"M191.3 0.0 191.3 3.6 382.5 3.6 382.5 42.2 510.0 42.2 510.0 0.0Z\"/><path fill=\"none\" stroke=\"#a8b0b9\" stroke-width=\"0.8\" d=\"M0.0 66.2 0.0 0.0M510.0 66.2 510.0 0.0\"/><path fill=\"none\" stroke=\"#0b5cad\" stroke-width=\"2\" d=\"M0.0 0.0 0.0 -92.8 191.3 -92.8 191.3 3.6 382.5 3.6 382.5 42.2 510.0 42.2 510.0 0.0\"/><path fill=\"none\" stroke=\"#1c2128\" stroke-width=\"1.8\" stroke-linecap=\"round\" d=\"M0.0 0.0 510.0 0.0M0.0 3.0 0.0 -3.0M510.0 3.0 510.0 -3.0\"/></g><g font-family=\"Arial, Helvetica, ''Liberation Sans'', sans-serif\" font-size=\"16\" text-anchor=\"middle\"><text x=\"95.6\" y=\"-99.3\" fill=\"#1c2128\">96.23</text><text x=\"446.3\" y=\"58.7\" fill=\"#1c2128\">\u221243.77</text><text x=\"286.9\" y=\"20.1\" fill=\"#1c2128\">\u22123.77</text><text x=\"95.6\" y=\"-41.4\" fill=\"#57606a\">+</text><text x=\"428.0\" y=\"26.1\" fill=\"#57606a\">\u2212</text><text x=\"0.0\" y=\"82.2\" fill=\"#1c2128\"><tspan font-weight=\"bold\">A</tspan></text><text x=\"510.0\" y=\"82.2\" fill=\"#1c2128\"><tspan font-weight=\"bold\">B</tspan></text></g></svg>", "caption": "Shear force (kN), positive drawn above the line"}, {"type": "figure", "svg": "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-38 -75 566 215\" width=\"566\" height=\"215\" role=\"img\"><title>Bending moment (kN\u00b7m), sagging drawn above the line</title><desc>Bending moment (kN\u00b7m), sagging drawn above the line. The value is \u2212189.8 at A, 98.85 at 3 m to the right of A and 87.54 at 6 m to the right of A.</desc><rect x=\"-38\" y=\"-75\" width=\"566\" height=\"215\" fill=\"#fff\"/><g stroke-linejoin=\"round\"><path fill=\"#d9e8f7\" stroke=\"none\" stroke-width=\"0\" d=\"M125.8 0.0 191.3 -46.2 382.5 -40.9 510.0 0.0 510.0 0.0Z\"/><path fill=\"#f9e3d3\" stroke=\"none\" stroke-width=\"0\" d=\"M0.0 0.0 0.0 88.8 125.8 0.0Z\"/><path fill=\"none\" stroke=\"#a8b0b9\" stroke-width=\"0.8\" d=\"M0.0 88.8 0.0 0.0M510.0 112.8 510.0 0.0\"/><path fill=\"none\" stroke=\"#0b5cad\" stroke-width=\"0.9\" d=\"M191.3 0.0 191.3 -46.2M382.5 0.0 382.5 -40.9\"/><path fill=\"none\" stroke=\"#0b5cad\" stroke-width=\"2\" d=\"M0.0 0.0 0.0 88.8 191.3 -46.2 382.5 -40.9 510.0 0.0\"/><path fill=\"none\" stroke=\"#1c2128\" stroke-width=\"1.8\" stroke-linecap=\"round\" d=\"M0.0 0.0 510.0 0.0M0.0 3.0 0.0 -3.0M510.0 3.0 510.0 -3.0\"/><path fill=\"#0b5cad\" stroke=\"none\" stroke-width=\"0\" d=\"M-2.6 88.8a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0 -5.2 0ZM188.7 -46.2a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0 -5.2 0ZM379.9 -40.9a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0 -5.2 0Z\"/></g><g font-family=\"Arial, Helvetica, ''Liberation Sans'', sans-serif\" font-size=\"16\" text-anchor=\"middle\"><text x=\"0.0\" y=\"105.3\" fill=\"#1c2128\">\u2212189.8</text><text x=\"191.3\" y=\"-52.7\" fill=\"#1c2128\">98.85</text><text x=\"382.5\" y=\"-47.4\" fill=\"#1c2128\">87.54</text><text x=\"62.9\" y=\"27.2\" fill=\"#57606a\">\u2212</text><text x=\"304.7\" y=\"-16.5\" fill=\"#57606a\">+</text><text x=\"0.0\" y=\"128.8\" fill=\"#1c2128\"><tspan font-weight=\"bold\">A</tspan></text><text x=\"510.0\" y=\"128.8\" fill=\"#1c2128\"><tspan font-weight=\"bold\">B</tspan></text></g></svg>", "caption": "Bending moment (kN\u00b7m), sagging drawn above the line"}, {"type": "figure", "svg": "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-38 -32 586 102\" width=\"586\" height=\"102\" role=\"img\"><title>Deflected shape, exaggerated</title><desc>Deflected shape, exaggerated. On AB, 4.419 m from A, it moves 517.2/EI downward.</desc><rect x=\"-38\" y=\"-32\" width=\"586\" height=\"102\" fill=\"#fff\"/><g stroke-linejoin=\"round\"><path fill=\"none\" stroke=\"#57606a\" stroke-width=\"1.1\" d=\"M-2.2 -18.0 -9.2 -24.0M-2.2 -12.0 -9.2 -18.0M-2.2 -6.0 -9.2 -12.0M-2.2 0.0 -9.2 -6.0M-2.2 6.0 -9.2 0.0M-2.2 12.0 -9.2 6.0M-2.2 18.0 -9.2 12.0M-2.2 24.0 -9.2 18.0M498.0 26.5 492.0 33.5M504.0 26.5 498.0 33.5M510.0 26.5 504.0 33.5M516.0 26.5 510.0 33.5M522.0 26.5 516.0 33.5M528.0 26.5 522.0 33.5\"/><path fill=\"#e3e7eb\" stroke=\"#1c2128\" stroke-width=\"1.5\" d=\"M510.0 1.0 521.0 18.0 499.0 18.0ZM500.5 22.2a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0ZM512.5 22.2a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0Z\"/><path fill=\"none\" stroke=\"#1c2128\" stroke-width=\"1.6\" d=\"M-2.2 -24.0 -2.2 24.0M492.0 26.5 528.0 26.5\"/><path fill=\"none\" stroke=\"#7d8690\" stroke-width=\"1.6\" stroke-dasharray=\"6 4\" d=\"M0.0 0.0 510.0 0.0\"/><path fill=\"none\" stroke=\"#0b5cad\" stroke-width=\"0.9\" d=\"M281.7 0.0 281.7 38.0\"/><path fill=\"none\" stroke=\"#0b5cad\" stroke-width=\"3\" stroke-linecap=\"round\" d=\"M0.0 0.0 15.9 0.4 31.9 1.6 47.8 3.4 63.8 5.8 79.7 8.6 95.6 11.7 111.6 15.0 127.5 18.5 143.4 21.9 159.4 25.2 175.3 28.2 191.3 31.0 207.2 33.2 223.1 35.1 239.1 36.4 255.0 37.4 270.9 37.9 281.7 38.0 286.9 38.0 302.8 37.6 318.8 36.9 334.7 35.7 350.6 34.0 366.6 32.0 382.5 29.6 398.4 26.8 414.4 23.6 430.3 20.1 446.3 16.4 462.2 12.5 478.1 8.4 494.1 4.2 510.0 0.0\"/><path fill=\"#0b5cad\" stroke=\"none\" stroke-width=\"0\" d=\"M278.2 38.0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0Z\"/><path fill=\"#1c2128\" stroke=\"none\" stroke-width=\"0\" d=\"M0.0 24.0 -3.0 24.0 -3.0 -24.0 0.0 -24.0Z\"/></g><g font-family=\"Arial, Helvetica, ''Liberation Sans'', sans-serif\" font-size=\"16\" text-anchor=\"middle\"><text x=\"-19.6\" y=\"19.0\" fill=\"#1c2128\"><tspan font-weight=\"bold\">A</tspan></text><text x=\"529.6\" y=\"19.0\" fill=\"#1c2128\"><tspan font-weight=\"bold\">B</tspan></text><text x=\"281.7\" y=\"57.5\" fill=\"#0b5cad\">517.2/<tspan font-style=\"italic\">EI</tspan> \u2193</text></g></svg>", "caption": "Deflected shape, exaggerated"}], "hints": [[{"type": "heading", "text": "Release the prop"}, {"type": "text", "text": "The beam has one more reaction than statics can find. Take the prop\u2019s reaction $R_B$ as the redundant and remove it, which leaves a cantilever with B at $L = 8$ m from the fixed end. Find how far each load deflects B downward."}, {"type": "text", "text": "Under the point load $P_1 = 100$ kN at $a_1 = 3$ m from A:"}, {"type": "maths", "chain": ["Delta_1", "P_1*a_1^2*(3*L - a_1)/(6*EI)"]}, {"type": "text", "text": "Under the point load $P_2 = 40$ kN at $a_2 = 6$ m from A:"}, {"type": "maths", "chain": ["Delta_2", "P_2*a_2^2*(3*L - a_2)/(6*EI)"]}, {"type": "text", "text": "Together:"}, {"type": "maths", "chain": ["Delta_B", "Delta_1 + Delta_2"]}], [{"type": "heading", "text": "Close the gap"}, {"type": "text", "text": "A unit upward force at B lifts the cantilever there by"}, {"type": "maths", "chain": ["f_BB", "L^3/(3*EI)"]}, {"type": "text", "text": "The prop does not move, so $Delta_B - R_B*f_BB = 0$."}, {"type": "maths", "chain": ["R_B", "Delta_B/f_BB"]}], [{"type": "heading", "text": "Reactions at the fixed end"}, {"type": "text", "text": "Vertical equilibrium gives the upward reaction at A."}, {"type": "maths", "chain": ["R_A", "P_1 + P_2 - R_B"]}, {"type": "text", "text": "Moments about A give the fixing moment, positive when it acts anticlockwise on the beam."}, {"type": "maths", "chain": ["M_A", "P_1*a_1 + P_2*a_2 - R_B*L"]}], [{"type": "heading", "text": "Shear and bending moment"}, {"type": "text", "text": "Measure $x$ from A, and sum the forces and their moments to the left of a section. Sagging is positive."}, {"type": "text", "text": "For $0 < x < 3$ m:"}, {"type": "maths", "chain": ["V_1", "R_A"]}, {"type": "maths", "chain": ["M_1", "-M_A + R_A*x"]}, {"type": "text", "text": "For $3 < x < 6$ m:"}, {"type": "maths", "chain": ["V_2", "R_A - P_1"]}, {"type": "maths", "chain": ["M_2", "-M_A + R_A*x - P_1*(x - a_1)"]}, {"type": "text", "text": "For $6 < x < 8$ m:"}, {"type": "maths", "chain": ["V_3", "R_A - P_1 - P_2"]}, {"type": "maths", "chain": ["M_3", "-M_A + R_A*x - P_1*(x - a_1) - P_2*(x - a_2)"]}], [{"type": "heading", "text": "Largest sagging moment"}, {"type": "text", "text": "Look where the shear changes sign."}, {"type": "maths", "chain": ["M_max", "at(M_1, x, a_1)"]}], [{"type": "heading", "text": "Point of contraflexure"}, {"type": "text", "text": "The curvature reverses where the bending moment passes through zero."}, {"type": "maths", "chain": ["M_1", "0"]}]], "working": {"givens": {"L": 8.0, "P_1": 100.0, "a_1": 3.0, "P_2": 40.0, "a_2": 6.0}, "symbols": ["EI", "x"], "steps": [{"name": "Delta_1", "formula": "P_1*a_1^2*(3*L - a_1)/(6*EI)"}, {"name": "Delta_2", "formula": "P_2*a_2^2*(3*L - a_2)/(6*EI)"}, {"name": "Delta_B", "formula": "Delta_1 + Delta_2"}, {"name": "f_BB", "formula": "L^3/(3*EI)"}, {"name": "R_B", "formula": "Delta_B/f_BB"}, {"name": "R_A", "formula": "P_1 + P_2 - R_B"}, {"name": "M_A", "formula": "P_1*a_1 + P_2*a_2 - R_B*L"}, {"name": "V_1", "formula": "R_A"}, {"name": "M_1", "formula": "-M_A + R_A*x"}, {"name": "V_2", "formula": "R_A - P_1"}, {"name": "M_2", "formula": "-M_A + R_A*x - P_1*(x - a_1)"}, {"name": "V_3", "formula": "R_A - P_1 - P_2"}, {"name": "M_3", "formula": "-M_A + R_A*x - P_1*(x - a_1) - P_2*(x - a_2)"}, {"name": "M_max", "formula": "at(M_1, x, a_1)"}, {"name": "x_c", "formula": "root(M_1, x, 0, a_1)"}]}, "mistakes": [{"id": "deflection-under-load", "message": "You seem to have used the cantilever\u2019s deflection at the load. Compatibility needs it at the prop.", "swaps": {"Delta_1": "P_1*a_1^3/(3*EI)", "Delta_2": "P_2*a_2^3/(3*EI)"}, "answers": {}, "parts": ["R_B", "R_A", "M_A", "M_max", "x_c"]}, {"id": "distance-from-wrong-end", "message": "A load\u2019s distance seems to be measured from the wrong end of the span.", "swaps": {"Delta_1": "P_1*(L - a_1)^2*(3*L - (L - a_1))/(6*EI)", "Delta_2": "P_2*(L - a_2)^2*(3*L - (L - a_2))/(6*EI)"}, "answers": {}, "parts": ["R_B", "R_A", "M_A", "M_max", "x_c"]}, {"id": "wrong-standard-case", "message": "Check the deflection of a cantilever under a force at its end: it is $P*L^3/(3*EI)$, and you seem to have used the simply supported beam\u2019s $P*L^3/(48*EI)$.", "swaps": {"f_BB": "L^3/(48*EI)"}, "answers": {}, "parts": ["R_B", "R_A", "M_A", "M_max"]}, {"id": "fixed-end-taken-as-pinned", "message": "This is the reaction of a simply supported beam. The fixed end also carries a moment, so statics alone cannot give it.", "swaps": {"R_B": "(P_1*a_1 + P_2*a_2)/L"}, "answers": {}, "parts": ["R_B", "R_A", "M_A", "M_max"]}, {"id": "prop-left-out-of-moments", "message": "This is the moment of the loads alone. The prop\u2019s reaction also turns about the fixed end.", "swaps": {"M_A": "P_1*a_1 + P_2*a_2"}, "answers": {}, "parts": ["M_A", "M_max", "x_c"]}, {"id": "fixing-moment-left-out", "message": "The fixing moment seems to be missing from your expression for the bending moment.", "swaps": {"M_1": "M_1 + M_A", "M_2": "M_2 + M_A", "M_3": "M_3 + M_A"}, "answers": {}, "parts": ["M_max"]}], "options": {"data": "numbers", "loads": "point + point", "overhang": "none", "prop": "rigid", "asks for M(x)": "no", "diagrams": "yes", "sagging drawn": "above the axis"}}');
CREATE INDEX ix_tallies_expires_at ON tallies (expires_at);
CREATE INDEX ix_assignments_course_id ON assignments (course_id);
CREATE INDEX ix_enrolments_user_id ON enrolments (user_id);
CREATE INDEX ix_lti_contexts_sync_due_at ON lti_contexts (sync_due_at);
CREATE INDEX ix_lti_launches_started_at ON lti_launches (started_at);
CREATE INDEX ix_lti_logins_expires_at ON lti_logins (expires_at);
CREATE INDEX ix_api_tokens_course_id ON api_tokens (course_id);
CREATE INDEX ix_exports_course_id ON exports (course_id);
CREATE INDEX ix_extensions_enrolment_id ON extensions (enrolment_id);
CREATE INDEX ix_invitations_course_id ON invitations (course_id);
CREATE INDEX ix_items_assignment_id ON items (assignment_id);
CREATE INDEX ix_lti_columns_assignment_id ON lti_columns (assignment_id);
CREATE INDEX ix_lti_links_assignment_id ON lti_links (assignment_id);
CREATE INDEX ix_lti_memberships_identity_id ON lti_memberships (identity_id);
CREATE INDEX ix_sittings_enrolment_id ON sittings (enrolment_id);
CREATE INDEX ix_sittings_finished_at ON sittings (finished_at);
CREATE INDEX ix_export_pieces_export_id ON export_pieces (export_id);
CREATE INDEX ix_issued_problems_item_id ON issued_problems (item_id);
CREATE INDEX ix_lti_deliveries_due_at ON lti_deliveries (due_at);
CREATE INDEX ix_lti_deliveries_enrolment_id ON lti_deliveries (enrolment_id);
CREATE INDEX ix_paper_entries_enrolment_id ON paper_entries (enrolment_id);
CREATE INDEX ix_paper_entries_export_id ON paper_entries (export_id);
CREATE INDEX ix_spare_variants_item_id_recipe ON spare_variants (item_id, recipe);
CREATE INDEX ix_flags_problem_id ON flags (problem_id);
CREATE INDEX ix_overrides_problem_id ON overrides (problem_id);
CREATE INDEX ix_regrades_assignment_id ON regrades (assignment_id);
CREATE INDEX ix_rehearsed_marks_problem_id ON rehearsed_marks (problem_id);
CREATE INDEX ix_regrade_effects_problem_id ON regrade_effects (problem_id);
COMMIT;
