BEGIN TRANSACTION;
CREATE TABLE "django_migrations" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app" varchar(255) NOT NULL, "name" varchar(255) NOT NULL, "applied" datetime NOT NULL);
INSERT INTO "django_migrations" VALUES(1,'sessions','0001_initial','2026-12-21 15:32:18.648305');
INSERT INTO "django_migrations" VALUES(2,'web','0001_initial','2026-12-21 15:32:18.759936');
CREATE TABLE "django_session" ("session_key" varchar(40) NOT NULL PRIMARY KEY, "session_data" text NOT NULL, "expire_date" datetime NOT NULL);
CREATE TABLE "web_enrolment" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "student_key" text NOT NULL, "student" text NOT NULL, "name" text NOT NULL, "aliases" text NOT NULL, "token" varchar(64) NOT NULL UNIQUE, "paper" text NOT NULL, "opened" datetime NULL, "saw_solution" datetime NULL, "removed" bool NOT NULL, "quiz_id" bigint NOT NULL REFERENCES "web_hostedquiz" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "web_enrolled_once" UNIQUE ("quiz_id", "student_key"));
INSERT INTO "web_enrolment" VALUES(1,'s001','s001','','[]','1111111111111111111111111111111111111111','{"1": {"name": "overhang", "format": 1, "problem": "overhang", "seed": 199106958310264, "units": "si", "values": {"P": "2.0 kN", "a": "1.0 m", "L": "4.0 m", "w": "3.0 kN/m"}, "parts": ["R_A", "R_B", "M_A"]}, "2": {"name": "dock.toml", "format": 1, "problem": "dock", "seed": 20140512571414, "units": "si", "values": {"P": "12.0 kN"}, "parts": ["R_A", "R_B"]}}',NULL,NULL,0,1);
INSERT INTO "web_enrolment" VALUES(2,'s002','s002','','[]','2222222222222222222222222222222222222222','{"1": {"name": "overhang", "format": 1, "problem": "overhang", "seed": 72885125277202, "units": "si", "values": {"P": "2.0 kN", "a": "1.0 m", "L": "4.0 m", "w": "3.0 kN/m"}, "parts": ["R_A", "R_B", "M_A"]}, "2": {"name": "dock.toml", "format": 1, "problem": "dock", "seed": 184062180821621, "units": "si", "values": {"P": "12.0 kN"}, "parts": ["R_A", "R_B"]}}',NULL,NULL,0,1);
INSERT INTO "web_enrolment" VALUES(3,'s003','s003','','[]','3333333333333333333333333333333333333333','{}',NULL,NULL,0,1);
CREATE TABLE "web_hostedquiz" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "key" varchar(16) NOT NULL UNIQUE, "title" text NOT NULL, "text" text NOT NULL, "files" text NOT NULL, "revision" varchar(16) NOT NULL, "path" text NOT NULL, "loaded" text NOT NULL, "offered" text NOT NULL);
INSERT INTO "web_hostedquiz" VALUES(1,'35a7ecc5','Quiz 1','format = 1
title = "Quiz 1"
# The secret and a student''s id fix that student''s values. Keep this file from students.
secret = "not for students"

units = "si"                # si or us
decimal_mark = "point"      # point or comma
tolerance = "1%"            # or like ''3 figures'', or ''1% or 0.1 kN''
feedback = "hints"          # hints, marks or none
carry_credit = 1            # share of a part for following through an earlier slip
mistake_credit = 0          # share of a part for a named mistake
paper = "A4"                # A4 or Letter

solutions = "after-close"   # never, after-close, when-finished or always
time_zone = "Europe/London"
closes = "2999-01-01 23:59:59"
attempts = 2

[[questions]]
problem = "overhang"        # or draw one for each student: pool = ["a", "b"]
points = 6
parts = ["R_A", "R_B", "M_A"]
values = { P = "2 kN", a = "1 m", L = "4 m", w = "3 kN/m" }

[[questions]]
problem = "dock.toml"
points = 10

[[extensions]]
student = "s001"
attempts = 4
','{"dock.toml": "title = \"Loading dock\"\nask = [\"reactions\"]\nlength = \"4 m\"\nsupports = [{ type = \"pin\", at = \"0 m\" }, { type = \"roller\", at = \"4 m\" }]\nloads = [{ type = \"point\", at = \"1 m\", force = \"P\" }]\nvalues = { P = [\"12 kN\"] }"}','e247b669d3b96867','','','');
CREATE TABLE "web_ownproblem" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(80) NOT NULL UNIQUE, "text" text NOT NULL);
INSERT INTO "web_ownproblem" VALUES(1,'dock.toml','title = "Loading dock"
ask = ["reactions"]
length = "4 m"
supports = [{ type = "pin", at = "0 m" }, { type = "roller", at = "4 m" }]
loads = [{ type = "point", at = "1 m", force = "P" }]
values = { P = ["12 kN"] }');
CREATE TABLE "web_ruling" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "part" text NOT NULL, "points" text NOT NULL, "reason" text NOT NULL, "at" datetime NOT NULL, "enrolment_id" bigint NOT NULL REFERENCES "web_enrolment" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "web_ruling" VALUES(1,'1.M_A','1','Stated the other convention.','2026-12-21 15:32:24.180719',1);
CREATE TABLE "web_secret" ("name" varchar(20) NOT NULL PRIMARY KEY, "value" text NOT NULL);
INSERT INTO "web_secret" VALUES('signing-key','a sample signing key');
INSERT INTO "web_secret" VALUES('password','080693cb88747d870aa552cb858c5e3f69ec02dc7688776dde5c2f106f31d4c4');
CREATE TABLE "web_submission" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "question" integer NOT NULL, "attempt" integer NULL, "repeats" integer NULL, "outcome" varchar(12) NOT NULL, "blind" bool NOT NULL, "at" datetime NOT NULL, "answers" text NOT NULL, "result" text NOT NULL, "enrolment_id" bigint NOT NULL REFERENCES "web_enrolment" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "web_attempt_once" UNIQUE ("enrolment_id", "question", "attempt"));
INSERT INTO "web_submission" VALUES(1,1,NULL,NULL,'unreadable',0,'2026-12-21 15:32:23.400716','{"R_A": "9.7", "R_B": "", "M_A": ""}','{"score":0.0,"parts":{"R_A":["invalid",0.0,"Add a unit after the number: a force is asked for, in a unit such as kN, N, kip or lb.","",null,[]],"R_B":["blank",0.0,"No answer.","",null,[]],"M_A":["blank",0.0,"No answer.","",null,[]]}}',1);
INSERT INTO "web_submission" VALUES(2,1,1,NULL,'attempt',0,'2026-12-21 15:32:23.477909','{"R_A": "9.7 kN", "R_B": "4.3 kN", "M_A": "2 kN*m"}','{"score":0.3333333333333333,"parts":{"R_A":["incorrect",0.0,"That is not the answer.","9.7 kN",null,[]],"R_B":["carried",1.0,"Right for your own R_A, so the earlier slip is not counted again.","4.3 kN",null,["R_A"]],"M_A":["incorrect",0.0,"This is what you get if you used the opposite sign convention. Here shear is the sum of the upward forces left of the cut, and a sagging moment is positive.","2 kN\u00b7m","opposite-sign-convention",[]]}}',1);
INSERT INTO "web_submission" VALUES(3,1,NULL,1,'repeat',0,'2026-12-21 15:32:23.569275','{"R_A": "9.7 kN", "R_B": "4.3 kN", "M_A": "2 kN*m"}','{"score":0.3333333333333333,"parts":{"R_A":["incorrect",0.0,"That is not the answer.","9.7 kN",null,[]],"R_B":["carried",1.0,"Right for your own R_A, so the earlier slip is not counted again.","4.3 kN",null,["R_A"]],"M_A":["incorrect",0.0,"This is what you get if you used the opposite sign convention. Here shear is the sum of the upward forces left of the cut, and a sagging moment is positive.","2 kN\u00b7m","opposite-sign-convention",[]]}}',1);
INSERT INTO "web_submission" VALUES(4,2,1,NULL,'attempt',0,'2026-12-21 15:32:23.714988','{"R_A": "9 kN", "R_B": "3 kN"}','{"score":1.0,"parts":{"R_A":["correct",1.0,"Correct.","9 kN",null,[]],"R_B":["correct",1.0,"Correct.","3 kN",null,[]]}}',1);
INSERT INTO "web_submission" VALUES(5,1,1,NULL,'attempt',0,'2026-12-21 15:32:23.914570','{"R_A": "8.5 kN", "R_B": "5.5 kN", "M_A": ""}','{"score":0.6666666666666666,"parts":{"R_A":["correct",1.0,"Correct.","8.5 kN",null,[]],"R_B":["correct",1.0,"Correct.","5.5 kN",null,[]],"M_A":["blank",0.0,"No answer.","",null,[]]}}',2);
CREATE INDEX "django_session_expire_date_a5c62663" ON "django_session" ("expire_date");
CREATE INDEX "web_ruling_enrolment_id_75ae7687" ON "web_ruling" ("enrolment_id");
CREATE INDEX "web_enrolment_quiz_id_a621a1c2" ON "web_enrolment" ("quiz_id");
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('django_migrations',2);
INSERT INTO "sqlite_sequence" VALUES('web_enrolment',3);
INSERT INTO "sqlite_sequence" VALUES('web_submission',5);
INSERT INTO "sqlite_sequence" VALUES('web_ownproblem',1);
INSERT INTO "sqlite_sequence" VALUES('web_hostedquiz',1);
INSERT INTO "sqlite_sequence" VALUES('web_ruling',1);
COMMIT;
