// Generated from touchstone.lark; do not edit. The start rule is whole_file. Alternatives are
// ordered so that an engine which takes the first that fits needs no backtracking.

grammar touchstone;

whole_file : file EOF ;

// Touchstone 1.0, 1.1, 2.0 and 2.1, with Sparse Matrix Mapping draft 12.
//
// This is the strict syntax. No white space is skipped: every space, comment and
// line end stands where it may occur. Letter case never matters. Rules that count
// or compare (how many numbers make a point, which keywords need each other) are
// left to the semantic pass, and listed in rules.json.

file : ( blanks? eol )? ( version_1_file | version_2_file ) ;

// ---- Files ----

// Versions 1.0 and 1.1 have no keywords. Noise data follows without a marker.
version_1_file : indented_options ( eol indented_options )* eol indented_data ( eol body_line )* file_end? ;

version_2_file : version ( indented_options eol )+ number_of_ports header_keyword* network_data noise_data? end file_end? ;

header_keyword : two_port_data_order | number_of_frequencies | number_of_noise_frequencies | reference | matrix_format | mixed_mode_order | number_of_sparse_labels | sparse_matrix_mapping | information ;

// The last line needs no line end.
file_end : eol blanks? last_comment? | last_comment ;

// ---- Option line ----

// The defaults are GHz, S, MA and R 50. Only the first option line of a file counts.
option_line : hash blanks? ( option ( blanks option )* blanks? )? ;

option : unit | format | parameter | resistance ;

unit : H Z | K H Z | M H Z | G H Z ;

format : M A | D B | R I ;

parameter : S | Y | Z | H | G ;

// One value serves all ports. Version 1.1 may give one for each.
resistance : r_and_ohms ;

r_and_ohms : R ( blanks number )+ ;

hash : NUMBER_SIGN ;

indented_options : blanks? option_line ;

// ---- Keywords ----

version : kw_version blanks version_number blanks? eol ;

version_number : DIGIT_TWO FULL_STOP DIGIT_ZERO | DIGIT_TWO FULL_STOP DIGIT_ONE ;

number_of_ports : kw_number_of_ports count ;

two_port_data_order : kw_two_port_data_order blanks pair_order keyword_end ;

pair_order : DIGIT_ONE DIGIT_TWO LOW_LINE DIGIT_TWO DIGIT_ONE | DIGIT_TWO DIGIT_ONE LOW_LINE DIGIT_ONE DIGIT_TWO ;

number_of_frequencies : kw_number_of_frequencies count ;

number_of_noise_frequencies : kw_number_of_noise_frequencies count ;

// Ohms, one value for each single-ended port.
reference : kw_reference ( separator number )+ keyword_end ;

matrix_format : kw_matrix_format blanks matrix_part keyword_end ;

matrix_part : F U L L | L O W E R | U P P E R ;

// The block ends at the first line that starts with the closing keyword, in column 1.
information : kw_begin_information blanks? eol ( information_text eol )* kw_end_information keyword_end ;

network_data : kw_network_data blanks? eol ( body_line eol )+ ;

noise_data : kw_noise_data blanks? eol ( body_line eol )+ ;

end : kw_end blanks? ;

count : blanks integer keyword_end ;

// A repeated option line may follow a keyword, and is ignored.
keyword_end : blanks? eol ( indented_options eol )* ;

// ---- Mixed mode ----

// Descriptor k names row k and column k of the matrix.
mixed_mode_order : kw_mixed_mode_order ( separator descriptor )+ keyword_end ;

descriptor : single_ended | differential | common_mode ;

single_ended : S integer ;

// The plus port comes first.
differential : D integer COMMA integer ;

common_mode : C integer COMMA integer ;

// ---- Sparse matrix mapping: a draft, outside ratified 2.1 ----

number_of_sparse_labels : kw_number_of_sparse_labels count ;

// Label k takes pair k of every point. Elements that no index-pair names are zero.
sparse_matrix_mapping : kw_sparse_matrix_mapping separator sparse_group ( separator sparse_item )* keyword_end ;

sparse_item : index_pair | sparse_group ;

sparse_group : sparse_label separator index_pair ;

sparse_label : label ;

index_pair : row_column ;

// A lone colon is a label too.
label : ( label_start ( label_start | LEFT_PARENTHESIS )* )? COLON ;

// Any visible character but ! ( and :
label_start : QUOTATION_MARK_ETC | NUMBER_SIGN | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ;

row_column : LEFT_PARENTHESIS integer COMMA integer RIGHT_PARENTHESIS ;

// ---- Data ----

// A point is a frequency and its pairs. It starts a line and may fill several.
data_line : value ( blanks value )* blanks? ;

value : number ;

indented_data : blanks? data_line ;

body_line : indented_data | indented_options ;

// ---- Keyword spellings ----

kw_version : LEFT_SQUARE_BRACKET V E R S I O N RIGHT_SQUARE_BRACKET ;

kw_number_of_ports : LEFT_SQUARE_BRACKET N U M B E R SPACE O F SPACE P O R T S RIGHT_SQUARE_BRACKET ;

kw_two_port_data_order : LEFT_SQUARE_BRACKET T W O HYPHEN_MINUS P O R T SPACE D A T A SPACE O R D E R RIGHT_SQUARE_BRACKET ;

kw_number_of_frequencies : LEFT_SQUARE_BRACKET N U M B E R SPACE O F SPACE F R E Q U E N C I E S RIGHT_SQUARE_BRACKET ;

kw_number_of_noise_frequencies : LEFT_SQUARE_BRACKET N U M B E R SPACE O F SPACE N O I S E SPACE F R E Q U E N C I E S RIGHT_SQUARE_BRACKET ;

kw_reference : LEFT_SQUARE_BRACKET R E F E R E N C E RIGHT_SQUARE_BRACKET ;

kw_matrix_format : LEFT_SQUARE_BRACKET M A T R I X SPACE F O R M A T RIGHT_SQUARE_BRACKET ;

kw_mixed_mode_order : LEFT_SQUARE_BRACKET M I X E D HYPHEN_MINUS M O D E SPACE O R D E R RIGHT_SQUARE_BRACKET ;

kw_number_of_sparse_labels : LEFT_SQUARE_BRACKET N U M B E R SPACE O F SPACE S P A R S E SPACE L A B E L S RIGHT_SQUARE_BRACKET ;

kw_sparse_matrix_mapping : LEFT_SQUARE_BRACKET S P A R S E SPACE M A T R I X SPACE M A P P I N G RIGHT_SQUARE_BRACKET ;

kw_begin_information : LEFT_SQUARE_BRACKET B E G I N SPACE I N F O R M A T I O N RIGHT_SQUARE_BRACKET ;

kw_end_information : LEFT_SQUARE_BRACKET E N D SPACE I N F O R M A T I O N RIGHT_SQUARE_BRACKET ;

kw_network_data : LEFT_SQUARE_BRACKET N E T W O R K SPACE D A T A RIGHT_SQUARE_BRACKET ;

kw_noise_data : LEFT_SQUARE_BRACKET N O I S E SPACE D A T A RIGHT_SQUARE_BRACKET ;

kw_end : LEFT_SQUARE_BRACKET E N D RIGHT_SQUARE_BRACKET ;

// ---- Information ----

// A line that is not empty, and does not start with [End Information].
information_text : blanks ( QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | ( QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | LEFT_SQUARE_BRACKET not_end_1? ;

// Any character but !
text_character : TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ;

// Few notations have a "not", so the text differs from the keyword at some character, or ends.
not_end_1 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | E not_end_2? ;

not_end_2 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | N not_end_3? ;

not_end_3 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | D not_end_4? ;

not_end_4 : ( TAB | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | SPACE not_end_5? ;

not_end_5 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | I not_end_6? ;

not_end_6 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | N not_end_7? ;

not_end_7 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | F not_end_8? ;

not_end_8 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | O not_end_9? ;

not_end_9 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | R not_end_10? ;

not_end_10 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | M not_end_11? ;

not_end_11 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | A not_end_12? ;

not_end_12 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | T not_end_13? ;

not_end_13 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | I not_end_14? ;

not_end_14 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | O not_end_15? ;

not_end_15 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE ) text_character* | N not_end_16? ;

not_end_16 : ( TAB | SPACE | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | LOW_LINE ) text_character* ;

// ---- Numbers ----

number : sign? mantissa exponent? ;

mantissa : integer ( FULL_STOP decimal_digit* )? | FULL_STOP integer ;

exponent : E sign? integer ;

integer : decimal_digit+ ;

sign : PLUS_SIGN | HYPHEN_MINUS ;

decimal_digit : DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC ;

// ---- White space and comments ----

// The items of a list may share a line or not.
separator : blanks? eol blanks? | blanks ;

// The end of a line, and any empty or comment lines after it. Spaces before it belong to
// the line's own production, so that each file has only one parse.
eol : comment? newline ( blanks? comment? newline )* ;

last_comment : comment ;

comment : EXCLAMATION_MARK ( TAB | SPACE | EXCLAMATION_MARK | QUOTATION_MARK_ETC | NUMBER_SIGN | LEFT_PARENTHESIS | RIGHT_PARENTHESIS | PLUS_SIGN | COMMA | HYPHEN_MINUS | FULL_STOP | DIGIT_ZERO | DIGIT_ONE | DIGIT_TWO | DIGIT_THREE_ETC | COLON | A | B | C | D | E | F | G | H | I | K | L | M | N | O | P | Q | R | S | T | U | V | W | X | Y | Z | LEFT_SQUARE_BRACKET | RIGHT_SQUARE_BRACKET | LOW_LINE )* ;

blanks : ( TAB | SPACE )+ ;

// CR LF passes as a line end and an empty line. Count it as one in line numbers.
newline : LF_ETC ;

// ---- Tokens ----

// Each is one character, since what a word is depends on where it stands.
TAB : [\u0009] ;
LF_ETC : [\u000A\u000D] ;
SPACE : [\u0020] ;
EXCLAMATION_MARK : [\u0021] ;
QUOTATION_MARK_ETC : [\u0022\u0024\u0025\u0026\u0027\u002A\u002F\u003B\u003C\u003D\u003E\u003F\u0040J\u005C\u005E\u0060j\u007B\u007C\u007D\u007E] ;
NUMBER_SIGN : [\u0023] ;
LEFT_PARENTHESIS : [\u0028] ;
RIGHT_PARENTHESIS : [\u0029] ;
PLUS_SIGN : [\u002B] ;
COMMA : [\u002C] ;
HYPHEN_MINUS : [\u002D] ;
FULL_STOP : [\u002E] ;
DIGIT_ZERO : [0] ;
DIGIT_ONE : [1] ;
DIGIT_TWO : [2] ;
DIGIT_THREE_ETC : [3456789] ;
COLON : [\u003A] ;
A : [Aa] ;
B : [Bb] ;
C : [Cc] ;
D : [Dd] ;
E : [Ee] ;
F : [Ff] ;
G : [Gg] ;
H : [Hh] ;
I : [Ii] ;
K : [Kk] ;
L : [Ll] ;
M : [Mm] ;
N : [Nn] ;
O : [Oo] ;
P : [Pp] ;
Q : [Qq] ;
R : [Rr] ;
S : [Ss] ;
T : [Tt] ;
U : [Uu] ;
V : [Vv] ;
W : [Ww] ;
X : [Xx] ;
Y : [Yy] ;
Z : [Zz] ;
LEFT_SQUARE_BRACKET : [\u005B] ;
RIGHT_SQUARE_BRACKET : [\u005D] ;
LOW_LINE : [\u005F] ;
ILLEGAL : . ;
