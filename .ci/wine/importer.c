// A small FMI 2.0 importer for Windows. It gives one input each value in turn, steps, and prints one output.
//   importer DLL GUID RESOURCES-URI INPUT-REFERENCE OUTPUT-REFERENCE STEP VALUE...
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static HMODULE library;

static void *find(const char *name) {
	void *function = (void *)GetProcAddress(library, name);
	if (!function) {
		printf("the library has no %s\n", name);
		exit(2);
	}
	return function;
}

#define CALL(name, types, ...) \
	if (((int(*) types)find(name))(__VA_ARGS__) > 1) exit(1)

static void logger(void *environment, const char *instance, int status, const char *category, const char *format, ...) {
	va_list values;
	va_start(values, format);
	printf("%s %s %d %s: ", (char *)environment, instance, status, category);
	vprintf(format, values);
	printf("\n");
	va_end(values);
}

int wmain(int count, wchar_t **args) {
	if (count < 8 || !(library = LoadLibraryW(args[1]))) {
		printf("too few arguments, or the library does not load: error %lu\n", GetLastError());
		return 2;
	}
	char guid[64], resources[4096];
	snprintf(guid, sizeof guid, "%ls", args[2]);
	snprintf(resources, sizeof resources, "%ls", args[3]);
	unsigned input = _wtoi(args[4]), output = _wtoi(args[5]);
	double step = _wtof(args[6]);

	void *callbacks[] = {logger, calloc, free, NULL, "importer"};
	void *(*instantiate)(char *, int, char *, char *, void *, int, int) = find("fmi2Instantiate");
	void *c = instantiate("unit", 1, guid, resources, callbacks, 0, 0);
	if (!c) return 1;
	CALL("fmi2SetupExperiment", (void *, int, double, double, int, double), c, 0, 0, 0, 1, (count - 7) * step);
	CALL("fmi2EnterInitializationMode", (void *), c);
	CALL("fmi2ExitInitializationMode", (void *), c);
	for (int i = 7; i < count; i++) {
		double x = _wtof(args[i]);
		CALL("fmi2SetReal", (void *, unsigned *, size_t, double *), c, &input, 1, &x);
		CALL("fmi2DoStep", (void *, double, double, int), c, (i - 7) * step, step, 1);
		CALL("fmi2GetReal", (void *, unsigned *, size_t, double *), c, &output, 1, &x);
		printf("%.17g\n", x);
	}
	CALL("fmi2Terminate", (void *), c);
	((void (*)(void *))find("fmi2FreeInstance"))(c);
	FreeLibrary(library);
	Sleep(50); // Go's threads would crash now, if their code had gone
	return 0;
}
