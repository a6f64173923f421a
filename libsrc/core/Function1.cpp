#include "core/Function1.h"

namespace spindrift
{
namespace
{

class Constant : public TimeFunction
{
public:
    explicit Constant(const Vector& value) : value_(value) {}
    explicit Constant(const Settings& settings)
        : value_(settings.valueOf(settings.argumentOr("value")))
    {
    }

    Vector operator()(Real /*time*/) const override { return value_; }
    bool varies() const override { return false; }

private:
    Vector value_;
};

auto everyComponent(Real value)
{
    return [value](const TimeFunction::Settings& /*settings*/) {
        return std::make_unique<Constant>(Vector{value, value, value});
    };
}

const bool added = TimeFunction::Choices::add<Constant>("constant", "one value") &&
                   TimeFunction::Choices::add<Constant>("uniform", "the same") &&
                   TimeFunction::Choices::add("zero", "0", everyComponent(0)) &&
                   TimeFunction::Choices::add("one", "1", everyComponent(1));

std::unique_ptr<TimeFunction> readFunction(const Dictionary& owner, const std::string& keyword,
                                           bool isVector)
{
    // Forms that keep their coefficients beside them could name each other without end.
    static int depth = 0;
    const std::unique_ptr<int, void (*)(int*)> level(&++depth, [](int* count) { --*count; });
    if (depth > 20)
    {
        owner.at(keyword).fail("it is defined by itself. Give its coefficients a dictionary.");
    }
    const Entry& entry = owner.at(keyword);
    if (entry.isDictionary())
    {
        return TimeFunction::Choices::createFrom(entry.dictionary().at("type"),
                                                 {entry.dictionary(), entry, nullptr, isVector});
    }
    if (entry.items.empty() || !entry.items[0].is(Item::Kind::word) ||
        entry.items[0].text.find(',') != std::string::npos ||
        (entry.items.size() > 2 && entry.items[1].is(Item::Kind::dimensions)))
    {
        return std::make_unique<Constant>(
            TimeFunction::Settings{owner, entry, &entry.uniform(), isVector});
    }
    if (entry.items.size() > 2)
    {
        entry.single();
    }
    const std::string coefficients = keyword + "Coeffs";
    return TimeFunction::Choices::createFrom(
        wordEntry(keyword, entry.items[0].text, entry.where),
        {owner.has(coefficients) ? owner.sub(coefficients) : owner, entry,
         entry.items.size() == 2 ? &entry.items[1] : nullptr, isVector});
}

} // namespace

const Item& TimeFunction::Settings::argumentOr(const std::string& name) const
{
    return argument != nullptr ? *argument : coefficients.at(name).uniform();
}

Vector TimeFunction::Settings::valueOf(const Item& item) const
{
    return isVector ? item.vector() : Vector{item.real()};
}

Function1<Vector> TimeFunction::Settings::functionAt(const std::string& name) const
{
    Function1<Vector> function;
    function.function_ = readFunction(coefficients, name, isVector);
    return function;
}

template<class T>
Function1<T>::Function1(const T& constant) : function_(std::make_shared<Constant>(Vector{constant}))
{
}

template<class T>
Function1<T>::Function1(const Dictionary& owner, const std::string& keyword)
    : function_(readFunction(owner, keyword, std::is_same_v<T, Vector>))
{
}

template<class T>
Function1<T>::Function1(const Dictionary& owner, const std::string& keyword, const T& fallback)
    : Function1(owner.has(keyword) ? Function1(owner, keyword) : Function1(fallback))
{
}

template<class T>
T Function1<T>::operator()(Real time) const
{
    return asKind<T>((*function_)(time));
}

template class Function1<Real>;
template class Function1<Vector>;

} // namespace spindrift
