/* Prints 1 or 0 for each file, with the parser that peg made. */
#include <stdio.h>

static FILE *input;

#define YY_CTX_LOCAL
#define YY_INPUT(context, buffer, result, size) ((result) = (int)fread(buffer, 1, size, input))
#include "touchstone.c"

int main(int count, char **paths) {
    for (int i = 1; i < count; i++) {
        yycontext context = {0};
        if (!(input = fopen(paths[i], "rb"))) return 2;
        printf("%d\n", yyparse(&context) != 0);
        yyrelease(&context);
        fclose(input);
    }
    return 0;
}
