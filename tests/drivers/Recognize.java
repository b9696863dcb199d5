// Prints 1 or 0 for each file, with the parser that ANTLR made.
import java.nio.charset.StandardCharsets;
import org.antlr.v4.runtime.*;

public class Recognize {
    public static void main(String[] paths) throws Exception {
        for (String path : paths) {
            CharStream text = CharStreams.fromFileName(path, StandardCharsets.ISO_8859_1);
            var parser = new touchstoneParser(new CommonTokenStream(new touchstoneLexer(text)));
            parser.removeErrorListeners();
            parser.setErrorHandler(new BailErrorStrategy());
            try {
                parser.whole_file();
                System.out.println(1);
            } catch (org.antlr.v4.runtime.misc.ParseCancellationException rejection) {
                System.out.println(0);
            }
        }
    }
}
