// Jest keeps 100 frames and maps each to its source, which is costly where tests cause GraphQL errors by the thousand.
Error.stackTraceLimit = 15;
