PRAGMA user_version=2;
BEGIN TRANSACTION;
CREATE TABLE decks (
        room INTEGER PRIMARY KEY REFERENCES rooms ON DELETE CASCADE,
        deck TEXT NOT NULL
    );
INSERT INTO "decks" VALUES(1,'{"title": "Caf\u00e9 week 2", "cards": [{"title": "Talk", "link": "./?", "notes": "", "question": {"kind": "talk", "text": "What is a {{barrier}}?", "contract": "Up-and-out call \u00b7 strike 100 \u00b7 barrier 120 \u00b7 1 year \u00b7 spot 100 \u00b7 vol 20% \u00b7 rate 5%"}, "key": {"solution": "", "why": ""}}, {"title": "Choose", "link": "vega-flip?view=vol", "notes": "A secret note.", "question": {"kind": "choice", "text": "Vol doubles. The price of 1.18", "contract": "Up-and-out call \u00b7 strike 100 \u00b7 barrier 120 \u00b7 1 year \u00b7 spot 100 \u00b7 vol 20% \u00b7 rate 5%", "choices": ["Rises", "Falls: a lot", "No"]}, "key": {"solution": "Falls: a lot", "why": "It ends at 0.20.", "choice": 1}}, {"title": "Estimate", "link": "explorer?kind=up-and-in&spot=200&strike=205&barrier=250", "notes": "", "question": {"kind": "number", "text": "What does it cost?", "contract": "Up-and-in call \u00b7 strike 205 \u00b7 barrier 250 \u00b7 1 year \u00b7 spot 200 \u00b7 vol 20% \u00b7 rate 5%", "unit": "euros"}, "key": {"solution": "12.5 euros", "why": "", "value": 12.479498415530728, "within": 0.5}}, {"title": "Draw", "link": "explorer?", "notes": "", "question": {"kind": "sketch", "text": "Sketch the price.", "contract": "Up-and-out call \u00b7 strike 100 \u00b7 barrier 120 \u00b7 1 year \u00b7 spot 100 \u00b7 vol 20% \u00b7 rate 5%", "pad": {"x": {"title": "Spot", "ends": [72.0, 120.0], "ticks": [{"at": 0.1667, "label": "80"}, {"at": 0.375, "label": "90"}, {"at": 0.5833, "label": "100"}, {"at": 0.7917, "label": "110"}, {"at": 1.0, "label": "120"}]}, "y": {"title": "Price (currency)", "ends": [0.0, 2.0], "ticks": [{"at": 0.0, "label": "0"}, {"at": 0.25, "label": "0.5"}, {"at": 0.5, "label": "1"}, {"at": 0.75, "label": "1.5"}, {"at": 1.0, "label": "2"}]}, "given": {"Vanilla struck at 140": [0.0029, 0.0037, 0.0047, 0.006, 0.0075, 0.0094, 0.0117, 0.0144, 0.0177, 0.0216, 0.0263, 0.0317, 0.0381, 0.0455, 0.0541, 0.064, 0.0754, 0.0884, 0.1032, 0.12, 0.1389, 0.1602, 0.184, 0.2106, 0.2401, 0.2729, 0.309, 0.3488, 0.3925, 0.4403, 0.4924, 0.5491, 0.6105, 0.6771, 0.7488, 0.8261, 0.909, 0.9978, 1.0927, 1.1939, 1.3016, 1.4159, 1.537, 1.6651, 1.8002, 1.9426, 2.0, 2.0, 2.0]}, "barrier": {"at": 1.0, "label": "Barrier 120"}}}, "key": {"solution": "", "why": "", "curve": {"values": [0.30227323204052425, 0.3419012183849435, 0.38412321337076183, 0.4287453661981715, 0.47552369059517297, 0.5241656940362607, 0.5743331026067937, 0.6256456239816628, 0.6776856620904592, 0.7300038718504211, 0.7821254215617954, 0.8335568146518053, 0.8837931116762623, 0.9323253878862481, 0.978648261088761, 1.0222673286585087, 1.0627063609357643, 1.0995141103097028, 1.1322706103989848, 1.160592857221796, 1.1841397834003597, 1.2026164565890056, 1.2157774538000012, 1.2234293835377361, 1.2254325471078378, 1.2217017486956259, 1.212206280439533, 1.1969691234767943, 1.1760654186098272, 1.1496202707126528, 1.117805959221311, 1.0808386330462625, 1.038974572088172, 0.9925060993519033, 0.9417572275993606, 0.8870791227531178, 0.8288454630667239, 0.7674477686380499, 0.7032907703867473, 0.636787881365656, 0.568356826449655, 0.4984154792428477, 0.4273779476564883, 0.3556509422044094, 0.28363045378639384, 0.211698760714377, 0.14022177808371694, 0.06954675639153152, 3.3061797921618563e-07], "heights": [0.1511, 0.171, 0.1921, 0.2144, 0.2378, 0.2621, 0.2872, 0.3128, 0.3388, 0.365, 0.3911, 0.4168, 0.4419, 0.4662, 0.4893, 0.5111, 0.5314, 0.5498, 0.5661, 0.5803, 0.5921, 0.6013, 0.6079, 0.6117, 0.6127, 0.6109, 0.6061, 0.5985, 0.588, 0.5748, 0.5589, 0.5404, 0.5195, 0.4963, 0.4709, 0.4435, 0.4144, 0.3837, 0.3516, 0.3184, 0.2842, 0.2492, 0.2137, 0.1778, 0.1418, 0.1058, 0.0701, 0.0348, 0.0]}}}]}');
CREATE TABLE keys (
        room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
        digest TEXT NOT NULL,
        standing TEXT NOT NULL CHECK (standing IN ('owner', 'remote', 'waiting')),
        pairing TEXT,
        PRIMARY KEY (room, digest),
        UNIQUE (room, pairing)
    );
INSERT INTO "keys" VALUES(1,'1590ce8a302e62cbf0b9f0b71377ee6b','owner',NULL);
CREATE TABLE phones (
        room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
        device TEXT NOT NULL, source TEXT NOT NULL DEFAULT '', has_answered INTEGER NOT NULL DEFAULT 0,
        PRIMARY KEY (room, device)
    ) WITHOUT ROWID;
INSERT INTO "phones" VALUES(1,'0f6bc90245a3e81b0d5f4f30d88e219a','9b2e47c08d1f6a35',1);
CREATE TABLE rooms (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        code TEXT NOT NULL UNIQUE,
        created REAL NOT NULL,
        step INTEGER NOT NULL,
        stages TEXT NOT NULL,
        is_ended INTEGER NOT NULL DEFAULT 0,
        view TEXT NOT NULL DEFAULT '',
        moves INTEGER NOT NULL DEFAULT 0,
        changes INTEGER NOT NULL DEFAULT 0
    , source TEXT NOT NULL DEFAULT '', is_locked INTEGER NOT NULL DEFAULT 0, previous TEXT NOT NULL DEFAULT 'null');
INSERT INTO "rooms" VALUES(1,'BCDFG',1800000000.0,3,'[[1, "open"], [1, "revealed"], [2, "open"], [1, "open"]]',0,'',7,12,'5f0c1d9e7a3b2c41',1,'[3, [[1, "open"], [1, "revealed"], [1, "shown"], [1, "open"]], false]');
CREATE TABLE votes (
        room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
        step INTEGER NOT NULL,
        round INTEGER NOT NULL,
        device TEXT NOT NULL,
        answer TEXT NOT NULL,
        is_right INTEGER NOT NULL,
        remark TEXT NOT NULL,
        PRIMARY KEY (room, step, round, device)
    ) WITHOUT ROWID;
INSERT INTO "votes" VALUES(1,2,1,'0f6bc90245a3e81b0d5f4f30d88e219a','1',1,'');
INSERT INTO "votes" VALUES(1,3,1,'0f6bc90245a3e81b0d5f4f30d88e219a','3',0,'You said 3 euros. Within 0.5 of the answer counts as right.');
INSERT INTO "votes" VALUES(1,3,2,'0f6bc90245a3e81b0d5f4f30d88e219a','12.5',1,'You said 12.5 euros. Within 0.5 of the answer counts as right.');
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('rooms',1);
COMMIT;
