package org.facialreduction.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.facialreduction.api.Certificate;
import org.facialreduction.io.atomic.OutputFiles;
import org.facialreduction.io.certificate.CertificateReader;
import org.facialreduction.io.certificate.CertificateWriter;
import org.facialreduction.io.stream.Input;

/**
 * Certificates as JSON. One that any release wrote opens in every later release.
 *
 * <p>Reading checks the form only: whether the content is true is the checker's question.
 */
public final class CertificateFile {
    private CertificateFile() {}

    /**
     * Reads a certificate, ignoring keys that it does not know.
     *
     * @throws FormatException if the content is malformed, or of a later format
     */
    public static Certificate read(Path file) throws IOException {
        return Input.parse(file, CertificateReader::read);
    }

    /**
     * Reads a certificate from a stream, and leaves it open. Messages call it by the given name.
     *
     * @throws FormatException if the content is malformed, or of a later format
     */
    public static Certificate read(InputStream stream, String name) throws IOException {
        return Input.parse(stream, name, CertificateReader::read);
    }

    /** Writes a certificate atomically. */
    public static void write(Certificate certificate, Path file) throws IOException {
        OutputFiles.write(file, stream -> write(certificate, stream));
    }

    /** Writes a certificate to a stream, and leaves it open. */
    public static void write(Certificate certificate, OutputStream stream) throws IOException {
        CertificateWriter.write(certificate, stream);
    }
}
