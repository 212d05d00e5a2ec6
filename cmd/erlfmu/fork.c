// FMI's functions enter Go only from here. A forked process has Go's memory but none of its threads,
// so Go would hang there. These refuse the call instead, and tell the importer why.
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "_cgo_export.h"
#include "logger.h"

static int forked;

#if defined(_WIN32)
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#include <pthread.h>
static void noteFork(void) { forked = 1; }
__attribute__((constructor)) static void watchForFork(void) { pthread_atfork(NULL, NULL, noteFork); }
#endif

enum { fmi2Error = 3 };

static void explain(Callbacks callbacks, const char *name) {
	callLogger(callbacks, name, fmi2Error, "logStatusError",
		"this process was forked from one that had loaded the FMU, and the FMU cannot run after a fork. "
		"Start the process afresh: in Python, use multiprocessing.get_context(\"spawn\")");
}

// Each live instance's logger is kept here, where a forked process can find it without Go.
typedef struct Instance {
	struct Instance *next;
	uintptr_t component;
	Callbacks callbacks;
	char name[];
} Instance;

static Instance *instances;
static atomic_flag busy = ATOMIC_FLAG_INIT; // a forked process only reads, so it never waits for this

static Instance **linkTo(uintptr_t component) {
	Instance **link = &instances;
	while (*link && (*link)->component != component) link = &(*link)->next;
	return link;
}

static void remember(uintptr_t component, Callbacks callbacks, const char *name) {
	Instance *instance = malloc(sizeof(Instance) + strlen(name) + 1);
	if (!instance) return;
	instance->component = component;
	instance->callbacks = callbacks;
	strcpy(instance->name, name);
	while (atomic_flag_test_and_set(&busy)) {}
	instance->next = instances;
	instances = instance;
	atomic_flag_clear(&busy);
}

static void forget(uintptr_t component) {
	while (atomic_flag_test_and_set(&busy)) {}
	Instance **link = linkTo(component), *instance = *link;
	if (instance) *link = instance->next;
	atomic_flag_clear(&busy);
	free(instance);
}

static int refuse(uintptr_t component) {
	Instance *instance = *linkTo(component);
	if (instance) explain(instance->callbacks, instance->name);
	return fmi2Error;
}

EXPORT const char *fmi2GetTypesPlatform(void) { return "default"; }
EXPORT const char *fmi2GetVersion(void) { return "2.0"; }

EXPORT uintptr_t fmi2Instantiate(char *name, int kind, char *guid, char *location, Callbacks *functions, int visible, int logging) {
	Callbacks callbacks = functions ? *functions : (Callbacks){0};
	if (!name) name = "";
	if (forked) {
		explain(callbacks, name);
		return 0;
	}
	uintptr_t component = goInstantiate(name, kind, guid, location, &callbacks, visible, logging);
	if (component) remember(component, callbacks, name);
	return component;
}

EXPORT void fmi2FreeInstance(uintptr_t c) {
	if (forked) return;
	forget(c);
	goFreeInstance(c);
}

#define GUARD(name, parameters, ...) \
	EXPORT int fmi2##name parameters { return forked ? refuse(c) : go##name(__VA_ARGS__); }

GUARD(SetDebugLogging, (uintptr_t c, int logging, uintptr_t n, uintptr_t categories), c, logging, n, categories)
GUARD(SetupExperiment, (uintptr_t c, int hasTolerance, double tolerance, double start, int hasStop, double stop), c, hasTolerance, tolerance, start, hasStop, stop)
GUARD(EnterInitializationMode, (uintptr_t c), c)
GUARD(ExitInitializationMode, (uintptr_t c), c)
GUARD(Terminate, (uintptr_t c), c)
GUARD(Reset, (uintptr_t c), c)
GUARD(DoStep, (uintptr_t c, double t, double h, int noRollback), c, t, h, noRollback)
GUARD(CancelStep, (uintptr_t c), c)
GUARD(GetReal, (uintptr_t c, void *references, uintptr_t n, void *values), c, references, n, values)
GUARD(SetReal, (uintptr_t c, void *references, uintptr_t n, void *values), c, references, n, values)
GUARD(GetInteger, (uintptr_t c, void *references, uintptr_t n, void *values), c, references, n, values)
GUARD(SetInteger, (uintptr_t c, void *references, uintptr_t n, void *values), c, references, n, values)
GUARD(GetBoolean, (uintptr_t c, void *references, uintptr_t n, void *values), c, references, n, values)
GUARD(SetBoolean, (uintptr_t c, void *references, uintptr_t n, void *values), c, references, n, values)
GUARD(GetString, (uintptr_t c, void *references, uintptr_t n, void *values), c, references, n, values)
GUARD(SetString, (uintptr_t c, void *references, uintptr_t n, void *values), c, references, n, values)
GUARD(GetDirectionalDerivative, (uintptr_t c, uintptr_t unknowns, uintptr_t nUnknown, uintptr_t knowns, uintptr_t nKnown, uintptr_t seeds, uintptr_t values), c, unknowns, nUnknown, knowns, nKnown, seeds, values)
GUARD(SetRealInputDerivatives, (uintptr_t c, uintptr_t references, uintptr_t n, uintptr_t orders, uintptr_t values), c, references, n, orders, values)
GUARD(GetRealOutputDerivatives, (uintptr_t c, uintptr_t references, uintptr_t n, uintptr_t orders, uintptr_t values), c, references, n, orders, values)
GUARD(GetRealStatus, (uintptr_t c, int kind, void *value), c, kind, value)
GUARD(GetBooleanStatus, (uintptr_t c, int kind, void *value), c, kind, value)
GUARD(GetStatus, (uintptr_t c, int kind, uintptr_t value), c, kind, value)
GUARD(GetIntegerStatus, (uintptr_t c, int kind, uintptr_t value), c, kind, value)
GUARD(GetStringStatus, (uintptr_t c, int kind, uintptr_t value), c, kind, value)
GUARD(GetFMUstate, (uintptr_t c, void *state), c, state)
GUARD(SetFMUstate, (uintptr_t c, uintptr_t state), c, state)
GUARD(FreeFMUstate, (uintptr_t c, void *state), c, state)
GUARD(SerializedFMUstateSize, (uintptr_t c, uintptr_t state, void *size), c, state, size)
GUARD(SerializeFMUstate, (uintptr_t c, uintptr_t state, void *buffer, uintptr_t size), c, state, buffer, size)
GUARD(DeSerializeFMUstate, (uintptr_t c, void *buffer, uintptr_t size, void *state), c, buffer, size, state)
