package org.cldg.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    static final String CASE = "# Schrödinger\ncells = 1\n";

    @TempDir
    Path folder;

    static ResultFolder create(Path folder, boolean overwrite, String... dataFiles) throws IOException {
        return ResultFolder.create(folder, FolderKind.FIXED, overwrite, staging -> {
            Files.writeString(staging.resolve("case.toml"), CASE);
            for (String name : dataFiles) {
                Files.writeString(staging.resolve(name), "data");
            }
        });
    }

    private static void assertRefused(String words, Executable action) {
        String message = assertThrows(BadInputException.class, action).getMessage();
        assertTrue(message.contains(words), message);
    }

    private Set<String> names() {
        return Set.of(folder.toFile().list());
    }

    @Test
    void overwritingDeletesOnlyWhatCldgWrote() throws IOException {
        try (ResultFolder first = create(folder, false, "initial.csv")) {
            Files.writeString(first.claim("snapshots.csv"), "export");
            Files.writeString(folder.resolve("checkpoint"), "state");
        }
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.writeString(folder.resolve("mine.png"), "mine");
        assertRefused("--overwrite", () -> create(folder, false));
        create(folder, true).close();
        assertEquals(Set.of(".lock", "cldg-result.json", "case.toml", "notes.txt", "mine.png"), names());
    }

    @Test
    void theUsersOwnCaseFileIsNeverReplaced() throws IOException {
        Path mine = Files.writeString(folder.resolve("case.toml"), "mine");
        assertRefused("no cldg run wrote it", () -> create(folder, true));
        assertEquals("mine", Files.readString(mine));
        assertEquals(Set.of("case.toml"), names());
    }

    @Test
    void theUsersOwnDataFileIsNeverReplaced() throws IOException {
        Path mine = Files.writeString(folder.resolve("initial.csv"), "mine");
        assertRefused("no cldg run wrote it", () -> create(folder, true, "initial.csv"));
        assertEquals("mine", Files.readString(mine));
    }

    @Test
    void aFolderHasOneWriterAtATime() throws IOException {
        ResultFolder first = create(folder, false);
        assertRefused("another cldg process", () -> ResultFolder.open(folder));
        assertRefused("another cldg process", () -> create(folder.resolve("."), true));
        first.close();
        ResultFolder.open(folder).close();
    }

    @Test
    void aNewerFolderIsNeitherOpenedNorOverwritten() throws IOException {
        Files.writeString(folder.resolve("cldg-result.json"), "{\"format\": 4}");
        assertRefused("use a newer cldg", () -> ResultFolder.open(folder));
        assertRefused("use a newer cldg", () -> create(folder, true));
    }

    @Test
    void aManifestCannotNameFilesOutsideItsFolder() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("run"));
        Path outside = Files.writeString(folder.resolve("thesis.tex"), "mine");
        Files.writeString(inner.resolve("cldg-result.json"), "{\"format\": 1, \"files\": [\"../thesis.tex\"]}");
        assertRefused("not a file in its folder", () -> create(inner, true));
        assertEquals("mine", Files.readString(outside));
    }

    @Test
    void newFoldersHaveHarmlessAndDistinctNames() throws IOException {
        Map<String, String> expected =
                Map.of("../../up", "up", "$(rm x) 'a'", "rm-x-a", "Schrödinger", "Schrodinger", "波", "case");
        for (Map.Entry<String, String> name : expected.entrySet()) {
            assertEquals(folder.resolve(name.getValue()), ResultFolder.newFolder(folder, name.getKey()));
        }
        assertEquals(folder.resolve("up-2"), ResultFolder.newFolder(folder, "up"));
    }
}
