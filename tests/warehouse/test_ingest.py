import chainref


def test_loads_a_catalogue_and_summarises_it(run, catalogue):
    result = run("ingest", catalogue())
    assert result.exit_code == 0
    assert result.stdout.splitlines()[2].split()[:5] == ["tiny", "1", "loaded", "tiny.txt", "10"]
    assert "Columns: name, pitch_mm" in result.stderr
    first = chainref.read_table("chains").row(0, named=True)
    assert (first["chain_id"], first["edition"], first["source_line"]) == ("tiny:T0", "1", 4)
    assert first["breaking_load_kn"] == 60
