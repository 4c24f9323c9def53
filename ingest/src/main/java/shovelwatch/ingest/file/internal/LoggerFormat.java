package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A binary format of recorded channels. A new one is one class and one line in {@link #of}. */
public interface LoggerFormat {
    /** The format of a file that starts with these bytes, each given as the character of the same number. */
    static Optional<LoggerFormat> of(String start) {
        List<LoggerFormat> all = List.of(
                new Tdms(),
                new Tob1(),
                new CatmanBinary(),
                new Matlab(),
                new Uff58(),
                new Rpc3(),
                new Wav(),
                new Mdf4(),
                new Refused("TDSh", "the index of a TDMS file", "Give the .tdms file beside it."),
                new Refused(
                        "\"TOB", "a Campbell TOB2 or TOB3 card file", "Convert it to TOB1 or TOA5 with CardConvert."),
                new Refused(
                        "MDF     ", "an ASAM MDF file older than version 4", "Convert it to MDF 4, as asammdf does."),
                new Refused("UnFinMF ", "an unfinalised ASAM MDF file", "Finalise it with the logger's converter."),
                new Refused("MATLAB 7.3", "a MATLAB 7.3 file", "Save it again with save(..., '-v7')."),
                new Refused("\u0089HDF", "an HDF5 file", "Export the channels as CSV."),
                new Refused("PAR1", "a Parquet file", "Export the table as CSV."),
                new Refused("7z¼¯", "a 7z archive", "Unpack it first."),
                new Refused("Rar!", "a RAR archive", "Unpack it first."),
                new Refused("ý7zXZ", "packed with xz", "Unpack it first."));
        return all.stream().filter(format -> format.opens(start)).findFirst();
    }

    String name();

    boolean opens(String start);

    /** Lists the channels, and holds none of their values. An {@link java.io.EOFException} means that the header is cut off. */
    Contents read(Store file) throws IOException;

    /** A format that is known and not read. */
    record Refused(String mark, String name, String cure) implements LoggerFormat {
        @Override
        public boolean opens(String start) {
            return start.startsWith(mark);
        }

        @Override
        public Contents read(Store file) throws FormatException {
            throw new FormatException("this is " + name + ". " + cure);
        }
    }
}
