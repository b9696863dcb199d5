// The scanner as a Python module, on the stable ABI. The work runs without the GIL.
#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include <exception>
#include <new>
#include <string_view>
#include <vector>

#include "printing.hpp"
#include "scanning.hpp"
#include "survey.hpp"
#include "tables.hpp"

namespace {

using namespace touchstone;

// From 3.12 on, the headers' Py_RETURN_NONE takes no reference, but Python 3.11 needs one.
PyObject* none() { return Py_BuildValue(""); }

// Returns false, with MemoryError set, if the work ran out of memory. For a few bytes the GIL is
// kept, since handing it over would take longer than the work.
template <typename Work>
bool without_gil(size_t bytes, Work work) {
    bool done = true;
    PyThreadState* const thread = bytes > 4096 ? PyEval_SaveThread() : nullptr;
    try {
        work();
    } catch (const std::bad_alloc&) {
        done = false;
    }
    if (thread) PyEval_RestoreThread(thread);
    if (!done) PyErr_NoMemory();
    return done;
}

// These two give null once an error is set, which Py_BuildValue passes on.
template <typename Item>
PyObject* copy_of(const Buffer<Item>& items) {
    if (PyErr_Occurred()) return nullptr;
    const auto size = static_cast<Py_ssize_t>(items.size() * sizeof(Item));
    return PyBytes_FromStringAndSize(reinterpret_cast<const char*>(items.data()), size);
}

// Made empty and then grown: one that cannot get its first memory prints a SystemError.
PyObject* changeable_copy_of(const Buffer<double>& values) {
    PyObject* const copy = PyErr_Occurred() ? nullptr : PyByteArray_FromStringAndSize("", 0);
    if (!copy || !values.size()) return copy;
    const size_t size = values.size() * sizeof(double);
    if (PyByteArray_Resize(copy, static_cast<Py_ssize_t>(size)) < 0) {
        Py_DecRef(copy);
        return nullptr;
    }
    std::memcpy(PyByteArray_AsString(copy), values.data(), size);
    return copy;
}

// Only bytes are taken, since no other thread can change them during the work.
std::string_view view(PyObject* bytes) {
    return {PyBytes_AsString(bytes), static_cast<size_t>(PyBytes_Size(bytes))};
}

bool require(bool holds, const char* message) {
    if (!holds) PyErr_SetString(PyExc_ValueError, message);
    return holds;
}

PyObject* scan(PyObject*, PyObject* arguments) {
    PyObject* bytes;
    Py_ssize_t start, line, longest;
    int fortran, shift;
    if (!PyArg_ParseTuple(arguments, "Snnnpi", &bytes, &start, &line, &longest, &fortran, &shift) ||
        !require(0 <= start && start <= PyBytes_Size(bytes), "start is outside the text")) {
        return nullptr;
    }
    const std::string_view text = view(bytes);
    const char* const first = text.data();
    Scan found(first + start, first + text.size(), line, {longest, fortran != 0, shift});
    if (!without_gil(text.size(), [&] { found.run(); })) return nullptr;
    return Py_BuildValue("nnNNNNNNNNn", static_cast<Py_ssize_t>(found.stop - first),
                         static_cast<Py_ssize_t>(found.line),
                         changeable_copy_of(found.values),
                         copy_of(found.counts), copy_of(found.lines), copy_of(found.first_words),
                         copy_of(found.comment_lines), copy_of(found.comment_columns),
                         copy_of(found.text_columns), copy_of(found.comments),
                         static_cast<Py_ssize_t>(found.fortran_words));
}

PyObject* survey(PyObject*, PyObject* arguments) {
    PyObject* bytes;
    if (!PyArg_ParseTuple(arguments, "S", &bytes)) return nullptr;
    const std::string_view text = view(bytes);
    Survey found;
    without_gil(text.size(), [&] { found = survey_text(text.data(), text.size()); });
    return Py_BuildValue("nn", static_cast<Py_ssize_t>(found.line_ends),
                         static_cast<Py_ssize_t>(found.plain_from));
}

// Holds a contiguous array for the time of a call.
struct Doubles : Py_buffer {
    Doubles() : Py_buffer() {}
    Doubles(const Doubles&) = delete;
    ~Doubles() { PyBuffer_Release(this); }
    Py_buffer* target() { return this; }
    double* data() const { return static_cast<double*>(buf); }
    size_t size() const { return static_cast<size_t>(len) / sizeof(double); }
};

PyObject* statistics(PyObject*, PyObject* arguments) {
    Doubles values;
    Py_ssize_t width;
    if (!PyArg_ParseTuple(arguments, "y*n", values.target(), &width) ||
        !require(width > 0 && width % 2, "a row is a frequency and pairs")) {
        return nullptr;
    }
    Statistics found;
    const auto columns = static_cast<size_t>(width);
    const size_t rows = values.size() / columns;
    if (!rows) return none();
    without_gil(8 * values.size(), [&] { found = statistics_of(values.data(), rows, columns); });
    if (!found.finite) return none();
    return Py_BuildValue("NNd(dd)n", PyBool_FromLong(found.rising),
                         PyBool_FromLong(found.negative_first), found.largest, found.largest_11[0],
                         found.largest_11[1], static_cast<Py_ssize_t>(found.constant_pairs));
}

PyObject* copy_pairs(PyObject*, PyObject* arguments) {
    Doubles values, pairs;
    Py_ssize_t width;
    int crossed;
    if (!PyArg_ParseTuple(arguments, "y*npw*", values.target(), &width, &crossed, pairs.target()) ||
        !require(crossed ? width == 9 : width > 0, "no such row")) {
        return nullptr;
    }
    const auto columns = static_cast<size_t>(width);
    const size_t rows = values.size() / columns;
    if (!require(pairs.size() == rows * (columns - 1), "sizes differ")) return nullptr;
    without_gil(8 * values.size(), [&] {
        copy_without_frequencies(values.data(), rows, columns, crossed, pairs.data());
    });
    return none();
}

PyObject* from_polar(PyObject*, PyObject* arguments) {
    Doubles magnitudes, tangents, pairs;
    if (!PyArg_ParseTuple(arguments, "y*y*w*", magnitudes.target(), tangents.target(),
                          pairs.target()) ||
        !require(tangents.len == magnitudes.len && pairs.len / 2 == tangents.len, "sizes differ")) {
        return nullptr;
    }
    without_gil(8 * pairs.size(), [&] {
        from_half_angles(magnitudes.data(), tangents.data(), tangents.size(), pairs.data());
    });
    return none();
}

#ifdef TOUCHSTONE_PRINTS_DOUBLES
PyObject* print_rows(PyObject*, PyObject* arguments) {
    PyObject *bytes, *tuple;
    int shift;
    if (!PyArg_ParseTuple(arguments, "SO!i", &bytes, &PyTuple_Type, &tuple, &shift) ||
        !require(PyTuple_Size(tuple) > 0 && -99 <= shift && shift <= 99, "no such row")) {
        return nullptr;
    }
    std::vector<std::string_view> endings;
    if (!without_gil(0, [&] { endings.reserve(PyTuple_Size(tuple)); })) return nullptr;
    for (Py_ssize_t column = 0; column < PyTuple_Size(tuple); ++column) {
        PyObject* const ending = PyTuple_GetItem(tuple, column);
        if (!require(PyBytes_Check(ending), "endings are bytes")) return nullptr;
        endings.push_back(view(ending));
    }
    const std::string_view values = view(bytes);
    Buffer<char> text;
    const bool done = without_gil(values.size(), [&] {
        text.room(3 * values.size());
        for (size_t at = 0, column = 0; at + 8 <= values.size(); at += 8) {
            double value;
            std::memcpy(&value, values.data() + at, 8);
            char* out = text.room(longest_number + endings[column].size());
            out = print_number(out, value, column ? 0 : shift);
            for (const char byte : endings[column]) *out++ = byte;
            text.claim_up_to(out);
            if (++column == endings.size()) column = 0;
        }
    });
    return done ? copy_of(text) : nullptr;
}
#endif

PyMethodDef methods[] = {
    {"scan", scan, METH_VARARGS, "See pure_python.scan."},
    {"survey", survey, METH_VARARGS, "See pure_python.survey."},
    {"statistics", statistics, METH_VARARGS, "See pure_python.statistics."},
    {"copy_pairs", copy_pairs, METH_VARARGS, "See pure_python.copy_pairs."},
    {"from_polar", from_polar, METH_VARARGS, "See pure_python.from_polar."},
#ifdef TOUCHSTONE_PRINTS_DOUBLES
    {"print_rows", print_rows, METH_VARARGS, "See pure_python.print_rows."},
#endif
    {nullptr, nullptr, 0, nullptr},
};

PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, "compiled", nullptr, 0, methods, nullptr, nullptr, nullptr, nullptr,
};

}  // namespace

PyMODINIT_FUNC PyInit_compiled() {
    // The runtime makes room for exceptions at their first use, and aborts if it then has none.
    [[maybe_unused]] volatile int first_use = std::uncaught_exceptions();
    return PyModuleDef_Init(&definition);
}
