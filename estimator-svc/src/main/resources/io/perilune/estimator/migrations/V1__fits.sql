-- A finished fit. Its record is a perilune.estimator.v1.Fit in Protobuf's binary form.
CREATE TABLE fit (
    id VARCHAR(64) PRIMARY KEY,
    record BLOB NOT NULL,
    finished_at TIMESTAMP WITH TIME ZONE DEFAULT CURRENT_TIMESTAMP NOT NULL
);

-- One file of its output folder.
CREATE TABLE fit_file (
    fit_id VARCHAR(64) NOT NULL REFERENCES fit (id) ON DELETE CASCADE,
    name VARCHAR(255) NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (fit_id, name)
);
