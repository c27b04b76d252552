-- Asks solveSOS for a rational sum of squares of each polynomial in the table that is the argument, and multiplies it out.
needsPackage "SumsOfSquares";
-- Macaulay2 silently takes the system's csdp if the first on the PATH fails its probe.
debug needsPackage "SemidefiniteProgramming";
assert match("/compat/$", (findCSDP true)#"path");
R = QQ[x, y, z, w];
failures = 0;
for line in drop(lines get last scriptCommandLine, 1) do (
    (label, source) := toSequence separate("\t", line);
    f := value source;
    start := currentTime();
    result := solveSOS f;
    exact := result#GramMatrix =!= null and ring result#GramMatrix === QQ and value sosPoly result == f;
    print(label | ": " | (if exact then "a rational sum of squares" else "no rational sum of squares") | ", " | toString(currentTime() - start) | " s");
    if exact == (label == "scheiderer") then failures = failures + 1;
    );
exit failures
